//! Table-based and vectorised arithmetic for skew polynomials and MDS matrices over GF(2^n).
