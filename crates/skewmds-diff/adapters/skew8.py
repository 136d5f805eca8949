"""Every operation of the protocol, for the spec skew8.

skewmds diff skew8 -- python3 skew8.py
"""

import sys
from collections.abc import Callable, Iterable
from functools import cache, reduce
from operator import xor

TAPS = bytes([0xAB, 0x2E, 0xCB, 0x65, 0x6D, 0x64, 0x5E, 0xEE])
M = len(TAPS)


@cache
def mul(a: int, b: int) -> int:
    if b == 0:
        return 0
    return (a if b & 1 else 0) ^ mul(a << 1 ^ (0x11B if a & 0x80 else 0), b >> 1)


@cache
def inv(a: int) -> int:
    return next(b for b in range(256) if mul(a, b) == 1)


@cache
def theta(a: int, times: int = 1) -> int:
    """a^16, which is its own inverse."""
    for _ in range(4 * (times % 2)):
        a = mul(a, a)
    return a


def dot(constants: Iterable[int], x: bytes) -> int:
    return reduce(xor, map(mul, constants, x))


def step(x: bytes) -> bytes:
    return bytes(map(theta, [*x[1:], dot(TAPS, x)]))


def inverse_step(x: bytes) -> bytes:
    x = bytes(map(theta, x))
    return bytes([mul(inv(TAPS[0]), dot([*TAPS[1:], 1], x)), *x[:-1]])


def clock(one_step: Callable[[bytes], bytes], x: bytes) -> bytes:
    for _ in range(M):
        x = one_step(x)
    return x


def add_multiple(total: bytearray, c: int, shift: int, g: bytes) -> None:
    """Adds c X^shift * g to total."""
    for j, b in enumerate(g):
        total[shift + j] ^= mul(c, theta(b, shift))


def skew_mul(f: bytes, g: bytes) -> bytes:
    product = bytearray(2 * M + 1)
    for shift, c in enumerate(f):
        add_multiple(product, c, shift, g)
    return bytes(product)


def skew_rem(f: bytes, g: bytes) -> bytes:
    rest, g = bytearray(f), g.rstrip(b"\0")
    for shift in reversed(range(len(f) - len(g) + 1)):
        c = mul(rest[shift + len(g) - 1], inv(theta(g[-1], shift)))
        add_multiple(rest, c, shift, g)
    return bytes(rest[:M])


OPERATIONS: dict[str, Callable[..., bytes]] = {
    "apply": lambda x: clock(step, x),
    "inverse": lambda x: clock(inverse_step, x),
    "step": step,
    "inverse-step": inverse_step,
    "mul": lambda a, b: bytes([mul(a[0], b[0])]),
    "inv": lambda a: bytes([inv(a[0])]),
    "theta": lambda a: bytes([theta(a[0])]),
    "delta": lambda _: bytes([0]),
    "skew-mul": skew_mul,
    "skew-rem": skew_rem,
}

for line in sys.stdin:
    op, *args = line.split()
    if op == "angle":  # Its second operand is a decimal count.
        print(f"{theta(int(args[0], 16), int(args[1])):02x}")
    elif op in OPERATIONS:
        print(OPERATIONS[op](*map(bytes.fromhex, args)).hex())
    else:
        print("unsupported")
