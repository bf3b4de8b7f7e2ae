"""The solvers' names, apart from the solvers so that the command line can list them without loading scipy."""

from enum import StrEnum


class Method(StrEnum):
    AUTO = "auto"
    SPARSE_LU = "sparse-lu"
    RECURSION = "recursion"
