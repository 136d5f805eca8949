"""PyPI's galois, computing AES MixColumns under a given modulus or under its own default.

skewmds diff aes -- python3 galois_aes.py 0x11b
"""

import sys

import galois
import numpy

modulus = int(sys.argv[1], 0) if len(sys.argv) > 1 else None
field = galois.GF(2**8, irreducible_poly=modulus)
matrix = field([numpy.roll([2, 3, 1, 1], i) for i in range(4)])
layers = {"apply": matrix, "inverse": numpy.linalg.inv(matrix)}

for line in sys.stdin:
    op, *args = line.split()
    if op in layers:
        answer = (layers[op] * field(list(bytes.fromhex(args[0])))).sum(axis=1)
        print(bytes(answer.tolist()).hex())
    elif op == "mul":
        print(hex(int(field(int(args[0], 16)) * field(int(args[1], 16)))))
    elif op == "inv":
        print(hex(int(field(int(args[0], 16)) ** -1)))
    else:
        print("unsupported")
