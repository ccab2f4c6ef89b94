"""What the rules and the kernels both build on: the records, the journal and the log of violations."""
