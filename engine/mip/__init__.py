"""The one front end to HiGHS."""
