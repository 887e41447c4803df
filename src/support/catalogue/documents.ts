// Faults in traces, certificates, logs and the other stored formats.
export const DOCUMENTS = {};
