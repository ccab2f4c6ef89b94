"""A plan in the making, as the kernels hold it: how it is built, loaded, mended and written out."""
