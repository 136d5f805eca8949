"""Puts seeded questions to SageMath's OrePolynomialRing and prints its answers.

ci/sage runs the test that reads them. A line holds, between tabs: the degree and
the tail of the modulus, k, beta, the operation, f, g and the answer. Numbers are
hex, commas part coefficients (lowest degree first), and semicolons part polynomials.
"""

import importlib
import random
from collections.abc import Iterator
from typing import Any

# Degree 1, primitive and other moduli, and both sides of each word size.
MODULI = (
    0x3,
    0x7,
    0xB,
    0x13,
    0x1F,
    0x43,
    0x11B,
    0x11D,
    0x1002B,
    0x20009,
    1 << 32 | 0x8D,
    1 << 64 | 0x1B,
    1 << 65 | 1 << 18 | 1,
    1 << 128 | 0x87,
)
ROUNDS = 8
MAX_DEGREE = 6

Question = tuple[str, Any, Any, list[Any]]


def sage(module: str, name: str) -> Any:
    """An item of SageMath, whose modules load only after its start-up module."""
    importlib.import_module("sage.all__sagemath_modules")
    return getattr(importlib.import_module(f"sage.rings.{module}"), name)


class SkewRing:
    """F[X;theta,delta] with theta(a) = a^(2^k) and delta = beta * (theta - id)."""

    def __init__(self, modulus: int, k: int, beta: int, rng: random.Random) -> None:
        finite_field = sage("finite_rings.finite_field_constructor", "GF")
        polynomials = sage("polynomial.polynomial_ring_constructor", "PolynomialRing")
        ore = sage("polynomial.ore_polynomial_ring", "OrePolynomialRing")
        self.degree = modulus.bit_length() - 1
        self.commutative = k == 0
        self.rng = rng
        bits = [modulus >> i & 1 for i in range(self.degree + 1)]
        self.field = finite_field(
            2**self.degree, "a", modulus=polynomials(finite_field(2), "x")(bits)
        )
        twist = self.field.frobenius_endomorphism(k)
        if k and beta:
            twist = self.field.derivation(self.field.from_integer(beta), twist=twist)
        self.ring = ore(self.field, twist, "X", polcast=False)

    def draw(self, degree: int, *, monic: bool = False) -> Any:
        """A polynomial of exactly this degree."""
        size = 2**self.degree
        values = [self.rng.randrange(size) for _ in range(degree)]
        values.append(1 if monic else self.rng.randrange(1, size))
        return self.ring([self.field.from_integer(value) for value in values])

    def some(self) -> Any:
        """A polynomial other than zero."""
        return self.draw(self.rng.randrange(MAX_DEGREE + 1))

    def text(self, poly: Any) -> str:
        """The coefficients. Elements of GF(2) are integers already."""
        values = (int(c) if self.degree == 1 else c.to_integer() for c in poly.list())
        return ",".join(f"{int(value):x}" for value in values)

    def ask(self, operation: str, f: Any, g: Any) -> Question:
        """Calls the method of this name."""
        # With theta = id SageMath fails on a left divisor, but the sides are then alike.
        alike = {
            "left_quo_rem": "right_quo_rem",
            "left_gcd": "right_gcd",
            "right_lcm": "left_lcm",
        }
        method = alike.get(operation, operation) if self.commutative else operation
        answer = getattr(f, method)(g)
        return operation, f, g, list(answer) if "quo_rem" in method else [answer]

    def questions(self) -> Iterator[Question]:
        """One round. Each gcd has a planted factor, or most would be 1."""
        x, zero = self.ring.gen(), self.ring.zero()
        f, g, factor = self.some(), self.some(), self.draw(self.rng.randrange(3))
        yield "product", f, g, [f * g]
        for dividend in (f, g * f + factor, zero):
            yield self.ask("right_quo_rem", dividend, g)
            yield self.ask("left_quo_rem", dividend, g)
        for operation in ("right_gcd", "left_lcm"):
            yield self.ask(operation, f * factor, g * factor)
        for operation in ("left_gcd", "right_lcm"):
            yield self.ask(operation, factor * f, factor * g)

        m = self.rng.randrange(1, MAX_DEGREE + 1)
        g, h = self.draw(m, monic=True), self.draw(m - 1)
        rows = [(x ** (m + i)).right_quo_rem(g)[1] for i in range(m)]
        yield "n_g", zero, g, rows
        rows = [(x**i * h).right_quo_rem(x**m - 1)[1] for i in range(m)]
        yield "circulant", h, zero, rows


def main() -> None:
    """Under each modulus: theta = id, then some theta with and without delta."""
    rng = random.Random(0)
    for modulus in MODULI:
        degree = modulus.bit_length() - 1
        rings = [(0, 0), (0, 1)]
        for k in sorted({1, degree // 2, degree - 1} - {0, degree}):
            rings += [(k, 0), (k, 1), (k, rng.randrange(2, 2**degree))]
        for k, beta in rings:
            ring = SkewRing(modulus, k, beta, rng)
            header = [f"{n:x}" for n in (degree, modulus ^ 1 << degree, k, beta)]
            for _ in range(ROUNDS):
                for operation, f, g, answer in ring.questions():
                    texts = ring.text(f), ring.text(g), ";".join(map(ring.text, answer))
                    print(*header, operation, *texts, sep="\t")


if __name__ == "__main__":
    main()
