"""A plan in the making, as the kernels hold it: how it is built, loaded, repaired and written out."""
