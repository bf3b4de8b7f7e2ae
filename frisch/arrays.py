"""Names for the kinds of array that pass between the layers."""

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Matrix = NDArray[np.float64]
Integers = NDArray[np.intp]
Mask = NDArray[np.bool_]
