import Lean
/-! `npm run prove` runs this after importing every module of `Toast`. It fails if anything there
rests on an axiom beyond Lean's three, or is compiled from other code than its definition. -/
open Lean Elab Command

elab "#audit" : command => do
  let env ← getEnv
  let modules := env.header.moduleNames
  let isOurs (name : Name) : Bool := match env.getModuleIdxFor? name with
    | some index => modules[index.toNat]!.getRoot == `Toast
    | none => name.getRoot == `Toast
  let mut theorems : Nat := 0
  for (name, info) in env.constants.toList do
    unless isOurs name do continue
    for used in ← collectAxioms name do
      unless [``propext, ``Classical.choice, ``Quot.sound].contains used do
        logError m!"{name} rests on the axiom {used}"
    if isExtern env name || (Compiler.getImplementedBy? env name).isSome then
      logError m!"{name} is compiled from other code than its definition"
    if info matches .thmInfo _ then theorems := theorems + 1
  logInfo m!"audited {theorems} theorems"
