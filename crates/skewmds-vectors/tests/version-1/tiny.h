// skewmds-vectors = 1
// command = skewmds gen tiny.toml --count 2 --seed 0 --order msb-first --format c
// spec = {"name":"tiny","description":"A spec of format version 1 that uses every table","field":{"modulus":"0x7"},"ring":{"frobenius":1},"matrix":{"kind":"quasi-recursive","g":["0x01","0x02","0x01"],"power":2,"hadamard_power":2,"reciprocal":true},"expect":{"branch_number":{"differential":2,"linear":2}}}
// order = msb-first
// numberOfTests = 149
// Basis: One bit set. Together these fix a map that is linear over GF(2), so they catch every wrong entry, modulus and order.
// EveryValue: Each value in each position. Catches a single wrong entry in a look-up table.
// BranchNumber: The weights of input and output add up to the branch number, so terms must cancel exactly.
// Edge: Zeros, ones, top bits and alternating bits. Catches a missing reduction, the logarithm of zero, and OR or + in place of XOR.
// Random: Drawn from the seed. Catches faults that need several positions at once.
// Chain: Each link starts where the last one ended. The feedback is not linear, so the chain is not empty for an involution.
// Trace: The shift register after each clock. Shows at which clock a serial core goes wrong.
// Each word is an array of its bytes, most significant first.

#ifndef SKEWMDS_TINY_ALL_H
#define SKEWMDS_TINY_ALL_H

#include <stdint.h>

// [apply]
#define SKEWMDS_TINY_APPLY_COUNT 13
static const struct skewmds_tiny_apply_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t input[1];
    uint8_t output[1];
} skewmds_tiny_apply[SKEWMDS_TINY_APPLY_COUNT] = {
{1, "Basis EveryValue", {0x04}, {0x06}},
{2, "Basis EveryValue", {0x08}, {0x0b}},
{3, "Basis BranchNumber EveryValue", {0x01}, {0x0c}},
{4, "Basis EveryValue", {0x02}, {0x04}},
{5, "Edge EveryValue", {0}, {0}},
{6, "Edge", {0x05}, {0x0a}},
{7, "Edge", {0x0f}, {0x05}},
{8, "Edge", {0x0a}, {0x0f}},
{9, "Edge", {0x06}, {0x02}},
{10, "Edge EveryValue", {0x0c}, {0x0d}},
{11, "Edge EveryValue", {0x03}, {0x08}},
{12, "Random", {0x06}, {0x02}},
{13, "Random", {0x0d}, {0x01}},
};

// [inverse]
#define SKEWMDS_TINY_INVERSE_COUNT 13
static const struct skewmds_tiny_inverse_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t input[1];
    uint8_t output[1];
} skewmds_tiny_inverse[SKEWMDS_TINY_INVERSE_COUNT] = {
{14, "Basis EveryValue", {0x04}, {0x02}},
{15, "Basis EveryValue", {0x08}, {0x03}},
{16, "Basis EveryValue", {0x01}, {0x0d}},
{17, "Basis EveryValue", {0x02}, {0x06}},
{18, "Edge EveryValue", {0}, {0}},
{19, "Edge", {0x05}, {0x0f}},
{20, "Edge", {0x0f}, {0x0a}},
{21, "Edge", {0x0a}, {0x05}},
{22, "Edge", {0x06}, {0x04}},
{23, "Edge BranchNumber EveryValue", {0x0c}, {0x01}},
{24, "Edge EveryValue", {0x03}, {0x0b}},
{25, "Random", {0x08}, {0x03}},
{26, "Random", {0x06}, {0x04}},
};

// [monte-carlo]
#define SKEWMDS_TINY_MONTE_CARLO_COUNT 2
static const struct skewmds_tiny_monte_carlo_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t input[1];
    uint32_t iterations;
    uint8_t output[1];
} skewmds_tiny_monte_carlo[SKEWMDS_TINY_MONTE_CARLO_COUNT] = {
{27, "Chain", {0x05}, 100, {0x0f}},
{28, "Chain", {0x0f}, 100, {0x05}},
};

// [serial]
#define SKEWMDS_TINY_SERIAL_COUNT 8
static const struct skewmds_tiny_serial_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t input[1];
    uint32_t clock;
    uint8_t output[1];
} skewmds_tiny_serial[SKEWMDS_TINY_SERIAL_COUNT] = {
{29, "Trace", {0x0a}, 1, {0x0e}},
{30, "Trace", {0x0a}, 2, {0x0f}},
{31, "Trace", {0x03}, 1, {0x0b}},
{32, "Trace", {0x03}, 2, {0x08}},
{33, "Trace", {0}, 1, {0}},
{34, "Trace", {0}, 2, {0}},
{35, "Trace", {0x09}, 1, {0x05}},
{36, "Trace", {0x09}, 2, {0x07}},
};

// [step]
#define SKEWMDS_TINY_STEP_COUNT 14
static const struct skewmds_tiny_step_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t input[1];
    uint8_t output[1];
} skewmds_tiny_step[SKEWMDS_TINY_STEP_COUNT] = {
{37, "Basis", {0x04}, {0x01}},
{38, "Basis Random", {0x08}, {0x03}},
{39, "Basis Random", {0x01}, {0x06}},
{40, "Basis Random", {0x02}, {0x0d}},
{41, "Edge Random", {0}, {0}},
{42, "Edge Random", {0x05}, {0x07}},
{43, "Edge", {0x0f}, {0x09}},
{44, "Edge", {0x0a}, {0x0e}},
{45, "Edge Random", {0x06}, {0x0c}},
{46, "Edge Random", {0x0c}, {0x02}},
{47, "Edge Random", {0x03}, {0x0b}},
{48, "Random", {0x0e}, {0x0f}},
{49, "Random", {0x09}, {0x05}},
{50, "Random", {0x07}, {0x0a}},
};

// [inverse-step]
#define SKEWMDS_TINY_INVERSE_STEP_COUNT 13
static const struct skewmds_tiny_inverse_step_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t input[1];
    uint8_t output[1];
} skewmds_tiny_inverse_step[SKEWMDS_TINY_INVERSE_STEP_COUNT] = {
{51, "Basis", {0x04}, {0x0d}},
{52, "Basis Random", {0x08}, {0x0b}},
{53, "Basis", {0x01}, {0x04}},
{54, "Basis Random", {0x02}, {0x0c}},
{55, "Edge Random", {0}, {0}},
{56, "Edge Random", {0x05}, {0x09}},
{57, "Edge", {0x0f}, {0x0e}},
{58, "Edge", {0x0a}, {0x07}},
{59, "Edge Random", {0x06}, {0x01}},
{60, "Edge Random", {0x0c}, {0x06}},
{61, "Edge Random", {0x03}, {0x08}},
{62, "Random", {0x07}, {0x05}},
{63, "Random", {0x09}, {0x0f}},
};

// [mul]
#define SKEWMDS_TINY_MUL_COUNT 16
static const struct skewmds_tiny_mul_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t a[1];
    uint8_t b[1];
    uint8_t output[1];
} skewmds_tiny_mul[SKEWMDS_TINY_MUL_COUNT] = {
{64, "Basis Edge EveryValue", {0x01}, {0x01}, {0x01}},
{65, "Basis Edge EveryValue", {0x01}, {0x02}, {0x02}},
{66, "Basis Edge EveryValue", {0x02}, {0x01}, {0x02}},
{67, "Basis Edge EveryValue", {0x02}, {0x02}, {0x03}},
{68, "Edge EveryValue", {0}, {0}, {0}},
{69, "Edge EveryValue", {0}, {0x01}, {0}},
{70, "Edge EveryValue", {0}, {0x03}, {0}},
{71, "Edge EveryValue", {0}, {0x02}, {0}},
{72, "Edge EveryValue", {0x01}, {0}, {0}},
{73, "Edge EveryValue", {0x01}, {0x03}, {0x03}},
{74, "Edge EveryValue", {0x03}, {0}, {0}},
{75, "Edge EveryValue", {0x03}, {0x01}, {0x03}},
{76, "Edge EveryValue", {0x03}, {0x03}, {0x02}},
{77, "Edge EveryValue", {0x03}, {0x02}, {0x01}},
{78, "Edge EveryValue", {0x02}, {0}, {0}},
{79, "Edge EveryValue", {0x02}, {0x03}, {0x01}},
};

// [inv]
#define SKEWMDS_TINY_INV_COUNT 3
static const struct skewmds_tiny_inv_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t a[1];
    uint8_t output[1];
} skewmds_tiny_inv[SKEWMDS_TINY_INV_COUNT] = {
{80, "Basis Edge EveryValue", {0x01}, {0x01}},
{81, "Basis Edge EveryValue", {0x02}, {0x03}},
{82, "Edge EveryValue", {0x03}, {0x02}},
};

// [theta]
#define SKEWMDS_TINY_THETA_COUNT 4
static const struct skewmds_tiny_theta_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t a[1];
    uint8_t output[1];
} skewmds_tiny_theta[SKEWMDS_TINY_THETA_COUNT] = {
{83, "Basis Edge EveryValue", {0x01}, {0x01}},
{84, "Basis Edge EveryValue", {0x02}, {0x03}},
{85, "Edge EveryValue", {0}, {0}},
{86, "Edge EveryValue", {0x03}, {0x02}},
};

// [delta]
#define SKEWMDS_TINY_DELTA_COUNT 4
static const struct skewmds_tiny_delta_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t a[1];
    uint8_t output[1];
} skewmds_tiny_delta[SKEWMDS_TINY_DELTA_COUNT] = {
{87, "Basis Edge", {0x01}, {0}},
{88, "Basis Edge", {0x02}, {0}},
{89, "Edge", {0}, {0}},
{90, "Edge", {0x03}, {0}},
};

// [angle]
#define SKEWMDS_TINY_ANGLE_COUNT 10
static const struct skewmds_tiny_angle_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t a[1];
    uint32_t i;
    uint8_t output[1];
} skewmds_tiny_angle[SKEWMDS_TINY_ANGLE_COUNT] = {
{91, "Basis", {0x01}, 0, {0x01}},
{92, "Basis", {0x02}, 0, {0x02}},
{93, "Basis", {0x01}, 1, {0x01}},
{94, "Basis", {0x02}, 1, {0x03}},
{95, "Basis", {0x01}, 2, {0x01}},
{96, "Basis", {0x02}, 2, {0x02}},
{97, "Basis", {0x01}, 3, {0x01}},
{98, "Basis", {0x02}, 3, {0x03}},
{99, "Basis", {0x01}, 4, {0x01}},
{100, "Basis", {0x02}, 4, {0x02}},
};

// [skew-mul]
#define SKEWMDS_TINY_SKEW_MUL_COUNT 24
static const struct skewmds_tiny_skew_mul_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t f[1];
    uint8_t g[1];
    uint8_t output[2];
} skewmds_tiny_skew_mul[SKEWMDS_TINY_SKEW_MUL_COUNT] = {
{101, "Basis", {0x04}, {0x10}, {0,0x40}},
{102, "Basis", {0x10}, {0x04}, {0,0x40}},
{103, "Basis", {0x04}, {0x20}, {0,0xc0}},
{104, "Basis", {0x20}, {0x04}, {0,0x80}},
{105, "Edge", {0}, {0x30}, {0,0}},
{106, "Edge", {0}, {0x3f}, {0,0}},
{107, "Edge", {0x3f}, {0x30}, {0x02,0x60}},
{108, "Edge", {0x3f}, {0x3f}, {0x02,0xde}},
{109, "Random", {0x1e}, {0x34}, {0x03,0x28}},
{110, "Random", {0x0d}, {0x11}, {0,0xdd}},
{111, "Random", {0x35}, {0x35}, {0x02,0x51}},
{112, "Random", {0x05}, {0x0b}, {0,0x33}},
{113, "Random", {0x25}, {0x36}, {0x01,0x1a}},
{114, "Random", {0x0a}, {0x0f}, {0,0x39}},
{115, "Random", {0x23}, {0x0d}, {0,0x6b}},
{116, "Random", {0x0f}, {0x23}, {0,0x96}},
{117, "Random", {0x0e}, {0x2b}, {0,0x99}},
{118, "Random", {0x3f}, {0x3b}, {0x02,0x22}},
{119, "Random", {0x2d}, {0x2c}, {0x03,0xfc}},
{120, "Random", {0x18}, {0x20}, {0x02,0x40}},
{121, "Random", {0x38}, {0x03}, {0,0x2c}},
{122, "Random", {0x1f}, {0x2f}, {0x02,0x7e}},
{123, "Random", {0x29}, {0x2a}, {0x03,0x8e}},
{124, "Random", {0x13}, {0x3c}, {0x03,0xe8}},
};

// [skew-rem]
#define SKEWMDS_TINY_SKEW_REM_COUNT 25
static const struct skewmds_tiny_skew_rem_test {
    uint32_t tc_id;
    const char *flags;
    uint8_t f[2];
    uint8_t g[1];
    uint8_t output[1];
} skewmds_tiny_skew_rem[SKEWMDS_TINY_SKEW_REM_COUNT] = {
{125, "Basis", {0x01,0}, {0x1d}, {0x04}},
{126, "Basis", {0,0x40}, {0x1d}, {0x01}},
{127, "Basis", {0,0x10}, {0x1d}, {0x07}},
{128, "Basis", {0,0x04}, {0x1d}, {0x08}},
{129, "Basis", {0,0x01}, {0x1d}, {0x03}},
{130, "Edge", {0,0}, {0x30}, {0}},
{131, "Edge", {0,0}, {0x3f}, {0}},
{132, "Edge", {0x03,0xff}, {0x30}, {0}},
{133, "Edge", {0x03,0xff}, {0x3f}, {0x0f}},
{134, "Random", {0x01,0x6b}, {0x02}, {0x05}},
{135, "Random", {0x02,0xf9}, {0x18}, {0x0c}},
{136, "Random", {0x03,0x6c}, {0x36}, {0x09}},
{137, "Random", {0x01,0x18}, {0x16}, {0x02}},
{138, "Random", {0x02,0x06}, {0x35}, {0x0f}},
{139, "Random", {0x01,0xec}, {0x2f}, {0x0b}},
{140, "Random", {0x01,0x41}, {0x31}, {0x0d}},
{141, "Random", {0x02,0x7f}, {0x36}, {0x0a}},
{142, "Random", {0x03,0x24}, {0x12}, {0x0a}},
{143, "Random", {0x01,0xc4}, {0x05}, {0x06}},
{144, "Random", {0,0x95}, {0x2e}, {0x0a}},
{145, "Random", {0x01,0x7d}, {0x32}, {0x0f}},
{146, "Random", {0x03,0xbe}, {0x13}, {0x0c}},
{147, "Random", {0x01,0xee}, {0x1b}, {0x0b}},
{148, "Random", {0,0xc5}, {0x05}, {0x03}},
{149, "Random", {0,0x6a}, {0x22}, {0x03}},
};

#endif
