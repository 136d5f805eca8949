"""The objects of NumPy, galois and Sage."""

import numpy
import pytest
from skewmds import InputError, Layer
from skewmds._words import CHUNK_CELLS

X, Y = [0xDB, 0x13, 0x53, 0x45], [0x8E, 0x4D, 0xA1, 0xBC]


def random_cells(layer, count, dtype):
    random, shape = numpy.random.default_rng(0), (count, layer.cells)
    return random.integers(1 << layer.cell_bits, size=shape, dtype="u8").astype(dtype)


@pytest.mark.parametrize(
    ("modulus", "dtype"),
    [
        (0x13, "i1"),
        (0x11B, "u1"),
        (0x11B, "i8"),
        (0x1002B, ">u2"),
        (0x10000008D, "u4"),
        (1 << 64 | 0x1B, "u8"),
        (1 << 64 | 0x1B, object),
    ],
)
def test_an_array_gives_what_each_of_its_words_gives(modulus, dtype):
    layer = Layer([[1, 2, 3], [4, 5, 7], [9, 1, 1]], modulus=modulus)
    x = random_cells(layer, 50, dtype)
    y = layer.apply(x)
    assert y.dtype == x.dtype
    assert y.tolist() == [layer.apply(word) for word in x.tolist()]
    assert layer.invert(y).tolist() == x.tolist()


def test_an_array_may_have_any_shape_and_strides(aes):
    x = random_cells(aes, CHUNK_CELLS, "u1")
    before = x.copy()
    y = aes.apply(x)
    assert (x == before).all()
    assert y[::997].tolist() == [aes.apply(word) for word in x[::997].tolist()]
    assert (aes.apply(numpy.asfortranarray(x)[::-3]) == y[::-3]).all()
    assert (aes.apply(x.reshape(2, -1, 4)) == y.reshape(2, -1, 4)).all()
    assert aes.apply(numpy.array(X)).tolist() == Y
    assert aes.apply(x[:0]).shape == (0, 4)


@pytest.mark.parametrize("dtype", ["u8", object])
@pytest.mark.parametrize(
    "words", [{}, {"order": "lsb-first"}, {"reflect_bits": True}, {"swap_bytes": True}]
)
def test_an_array_may_hold_whole_words(words, dtype):
    layer = Layer([[1, 2], [3, 5]], modulus=0x1002B).with_words(columns=2, **words)
    x = numpy.random.default_rng(0).integers(1 << 64, size=9, dtype="u8").astype(dtype)
    y = layer.apply(x, packed=True)
    assert y.tolist() == [layer.apply(word) for word in x.tolist()]
    assert layer.invert(y, packed=True).tolist() == x.tolist()


@pytest.mark.parametrize(
    ("name", "dtype"),
    [("led", "u2"), ("aes", "u4"), ("sm4", "i8"), ("example-4", "u4")],
)
def test_whole_words_may_be_short(name, dtype):
    layer = Layer.load(name)
    random = numpy.random.default_rng(0)
    x = random.integers(1 << layer.cells * layer.cell_bits, size=50).astype(dtype)
    y = layer.apply(x, packed=True)
    assert y.dtype == x.dtype
    assert y.tolist() == [layer.apply(word) for word in x.tolist()]


@pytest.mark.parametrize(
    ("array", "packed", "message"),
    [
        (numpy.zeros(5, "u4"), False, "say packed=True"),
        (numpy.zeros(4, float), False, "float64 cannot hold 8 bits"),
        (numpy.zeros(4, "i1"), False, "int8 cannot hold 8 bits"),
        (numpy.zeros(4, "u2"), True, "uint16 cannot hold 32 bits"),
        (numpy.array([X, [0, 256, 0, 0]]), False, "cell 1 of word 1 is 0x100"),
        (numpy.array([X, [0, 0, -1, 0]]), False, "cell 2 of word 1 is -0x1"),
        (numpy.array([0, 1 << 32]), True, "word 1 is 0x100000000"),
    ],
)
def test_nothing_is_cut_to_fit(aes, array, packed, message):
    with pytest.raises(InputError, match=message):
        aes.apply(array, packed=packed)


def test_a_layer_goes_to_numpy_and_back(aes):
    assert aes.to_numpy().dtype == numpy.uint8
    assert Layer(aes.to_numpy(), modulus=0x11B).apply(X) == Y
    assert Layer(numpy.eye(4, dtype=bool), cell_bits=2).apply(0b1001) == 0b1001


@pytest.mark.galois
def test_galois_brings_its_field_and_agrees_on_products(aes):
    import galois

    matrix = aes.to_galois()
    field, layer = type(matrix), Layer(matrix)
    assert (layer.modulus, layer.to_list()) == (0x11B, aes.to_list())
    assert Layer(aes.to_list(), modulus=field.irreducible_poly).modulus == 0x11B
    x = field.Random((20, 4), seed=0)
    assert type(aes.apply(x)) is field
    assert (aes.apply(x) == x @ matrix.T).all()
    assert aes.test(lambda x: matrix @ field(x), takes=list, count=10)
    bits = Layer(galois.GF2([[1, 1], [0, 1]]), cell_bits=1)
    assert type(bits.to_galois()) is galois.GF2

    other = galois.GF(2**8)
    for call, message in [
        (lambda: aes.apply(other(X)), "modulus 0x11d, but the layer has .* 0x11b"),
        (lambda: Layer(other([[2]]), modulus=0x11B), "modulus 0x11d"),
        (lambda: Layer([[field(2), other(2)]] * 2), "modulus 0x11b"),
        (lambda: Layer(galois.GF(7)([[2]])), "not a field GF"),
    ]:
        with pytest.raises(InputError, match=message):
            call()


@pytest.mark.sage
@pytest.mark.parametrize("modulus", [0x13, 0x11B, 0x10000008D, 1 << 128 | 0x87])
def test_sage_brings_its_field_and_agrees_on_products(modulus):
    from sage.all__sagemath_modules import vector

    rows = [[1, 2, 3], [4, 5, 7], [9, 1, 1]]
    matrix = Layer(rows, modulus=modulus).to_sage()
    field, layer = matrix.base_ring(), Layer(matrix)
    assert (layer.modulus, layer.to_list()) == (modulus, rows)
    assert Layer(rows, modulus=field.modulus()).modulus == modulus
    x = vector([field.gen() ** i for i in (3, 77, 1000)])
    assert layer.apply(x) == matrix * x
    assert Layer(~matrix).apply([1, 2, 3]) == layer.invert([1, 2, 3])


@pytest.mark.sage
def test_sage_integers_and_bits_are_read_and_other_rings_refused(aes):
    from sage.all__sagemath_modules import GF, ZZ, Zmod, matrix, vector

    assert aes.apply(ZZ(0xDB135345)) == 0x8E4DA1BC
    assert Layer(matrix(ZZ, aes.to_list()), modulus=ZZ(0x11B)).apply(X) == Y
    assert aes.vectors(count=ZZ(1)).groups == aes.vectors(count=1).groups
    bits = matrix(GF(2), [[1, 1], [0, 1]])
    assert Layer(bits, cell_bits=ZZ(1)).to_sage() == bits
    for ring in GF(7), Zmod(4), GF(2)["x"]:
        with pytest.raises(InputError, match="not a field GF"):
            Layer(matrix(ring, [[1]]), modulus=0x13)
    with pytest.raises(InputError, match="row 0 .* not a list"):
        Layer([GF(4, "a").gen()] * 2)
    with pytest.raises(InputError, match="modulus 0x13"):
        aes.apply(vector(GF(16, "a"), [1, 0, 0, 0]))
