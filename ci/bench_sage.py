"""Times SageMath's `minors` on the 8x8 matrix of the fast crate's timer example.

It prints the seconds, and 1 if no minor is zero.
"""

import importlib
import time

SIZE = 8


def main() -> None:
    sage = importlib.import_module("sage.all__sagemath_modules")
    x = sage.GF(2)["x"].gen()
    field = sage.GF(2**8, "a", modulus=x**8 + x**4 + x**3 + x + 1)
    entries = [
        field.from_integer(i ^ (SIZE + j)) for i in range(SIZE) for j in range(SIZE)
    ]
    matrix = sage.matrix(field, SIZE, SIZE, [1 / entry for entry in entries])
    start = time.perf_counter()
    is_mds = all(all(matrix.minors(size)) for size in range(1, SIZE + 1))
    print(time.perf_counter() - start, int(is_mds))


if __name__ == "__main__":
    main()
