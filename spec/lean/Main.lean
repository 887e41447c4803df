import Driver.Certify
import Driver.Peer

def main : List String → IO UInt32
  | [] => Driver.serve
  | ["certify", path] => Driver.certify path
  | _ => do
    IO.eprintln "usage: toast-model               answer the questions of \"toast compare\""
    IO.eprintln "       toast-model certify FILE  check the certificates that \"--certificate\" writes"
    return 2
