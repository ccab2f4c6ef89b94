"""How kernels are declared: records with named fields, tables of them, and functions typed by annotation.

To a kernel, a record or a table is a bare pointer. A NumPy array costs seven words and a reference count in
each call instead, which dominates both the run time and the compile time of small functions.
With NUMBA_DISABLE_JIT=1 the same kernels run as plain Python, with bounds checks.
"""
