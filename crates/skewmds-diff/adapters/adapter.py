"""An adapter in Python. Put your own layer in place of mix_column.

skewmds diff aes -- python3 adapter.py
"""

import sys


def double(a: int) -> int:
    return a << 1 ^ (0x11B if a & 0x80 else 0)


def mix_column(x: bytes) -> bytes:
    """AES MixColumns."""
    total = x[0] ^ x[1] ^ x[2] ^ x[3]
    return bytes(x[i] ^ total ^ double(x[i] ^ x[(i + 1) % 4]) for i in range(4))


for line in sys.stdin:
    op, *args = line.split()
    print(mix_column(bytes.fromhex(args[0])).hex() if op == "apply" else "unsupported")
