#include "driver.h"

#include <flint/flint.h>
#include <flint/arith.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>

static std::string version() { return flint_version; }

static void read_poly(fmpz_poly_t f) {
	fmpz_t c;
	fmpz_init(c);
	fmpz_poly_init(f);
	read_integers([&](long i, mpz_srcptr x) {
		fmpz_set_mpz(c, x);
		fmpz_poly_set_coeff_fmpz(f, i, c);
	});
	fmpz_clear(c);
}

static void read_poly(nmod_poly_t f, ulong modulus) {
	auto words = read_word_list();
	nmod_poly_init2(f, modulus, words.size());
	for (size_t i = 0; i < words.size(); i++)
		nmod_poly_set_coeff_ui(f, i, words[i]);
}

static uint64_t checksum(const fmpz *coefficients, long n) {
	return checksum(n, [&](long i) { return fmpz_fdiv_ui(coefficients + i, CHECK_PRIME); });
}

// Multiplies the polynomials of n coefficients that f holds, from first to end, by a tree.
static void product(fmpz_poly_t h, const fmpz_poly_t f, slong n, slong first, slong end) {
	if (end - first == 1) {
		fmpz_poly_fit_length(h, n);
		_fmpz_vec_set(h->coeffs, f->coeffs + first * n, n);
		return _fmpz_poly_set_length(h, n);
	}
	fmpz_poly_t a, b;
	fmpz_poly_init(a), fmpz_poly_init(b);
	product(a, f, n, first, (first + end) / 2), product(b, f, n, (first + end) / 2, end);
	fmpz_poly_mul(h, a, b);
	fmpz_poly_clear(a), fmpz_poly_clear(b);
}

// Older versions have only the low part of a product.
#if __FLINT_RELEASE < 30500
#define fmpz_poly_mulmid(h, f, g, lo, hi) (fmpz_poly_mullow(h, f, g, hi), fmpz_poly_shift_right(h, h, lo))
#define nmod_poly_mulmid(h, f, g, lo, hi) (nmod_poly_mullow(h, f, g, hi), nmod_poly_shift_right(h, h, lo))
#endif

static void over_integers(const std::string &operation) {
	fmpz_poly_t f, g, h;
	read_poly(f);
	read_poly(g);
	fmpz_poly_init(h);
	auto check = [&] { return checksum(h->coeffs, h->length); };
	if (operation == "fmpz_poly_mul")
		serve([&] { fmpz_poly_mul(h, f, g); }, check);
	if (operation == "fmpz_poly_mul_SS")
		serve([&] { fmpz_poly_mul_SS(h, f, g); }, check);
	if (operation == "fmpz_poly_mulmid") {
		auto range = read_word_list();
		serve([&] { fmpz_poly_mulmid(h, f, g, range[0], range[1]); }, check);
	}
	if (operation == "fmpz_mul") {
		fmpz_t z;
		fmpz_init(z);
		serve([&] { fmpz_mul(z, f->coeffs, g->coeffs); }, [&] { return checksum(z, 1); });
	}
	if (operation == "fmpz_mod_poly_mul") {
		fmpz_poly_t modulus;
		read_poly(modulus);
		fmpz_mod_ctx_t ring;
		fmpz_mod_ctx_init(ring, modulus->coeffs);
		fmpz_mod_poly_t a, b, c;
		for (auto p : {a, b, c})
			fmpz_mod_poly_init(p, ring);
		fmpz_mod_poly_set_fmpz_poly(a, f, ring);
		fmpz_mod_poly_set_fmpz_poly(b, g, ring);
		serve([&] { fmpz_mod_poly_mul(c, a, b, ring); }, [&] { return checksum(c->coeffs, c->length); });
	}
	// For a series, g is the order and the exponent.
	slong order = fmpz_poly_get_coeff_si(g, 0), exponent = fmpz_poly_get_coeff_si(g, 1);
	if (operation == "fmpz_poly_product") // here it is the length of a factor
		serve([&] { product(h, f, order, 0, f->length / order); }, check);
	if (operation == "fmpz_poly_pow_trunc")
		serve([&] { fmpz_poly_pow_trunc(h, f, exponent, order); }, check);
	if (operation == "fmpz_poly_inv_series")
		serve([&] { fmpz_poly_inv_series(h, f, order); }, check);
}

static void over_words(const std::string &operation) {
	auto parameters = read_word_list(); // the modulus; for a series, also the order and the exponent; or a range
	nmod_poly_t f, g, h;
	read_poly(f, parameters[0]);
	nmod_poly_init(h, parameters[0]);
	auto check = [&] { return checksum(h->length, [&](long i) { return h->coeffs[i]; }); };
	if (operation == "nmod_poly_pow_trunc")
		serve([&] { nmod_poly_pow_trunc(h, f, parameters[2], parameters[1]); }, check);
	if (operation == "nmod_poly_inv_series")
		serve([&] { nmod_poly_inv_series(h, f, parameters[1]); }, check);
	read_poly(g, parameters[0]);
	if (operation == "nmod_poly_mulmid")
		serve([&] { nmod_poly_mulmid(h, f, g, parameters[1], parameters[2]); }, check);
	if (operation == "nmod_poly_mul")
		serve([&] { nmod_poly_mul(h, f, g); }, check);
}

// Returns a line for each of the values from first to last, with its index.
static std::string table(const fmpz *values, slong first, slong last) {
	std::string text;
	for (slong i = first; i <= last; i++) {
		char *digits = fmpz_get_str(nullptr, 10, values + i);
		text += std::to_string(i) + ' ' + digits + '\n';
		flint_free(digits);
	}
	return text;
}

// Inverts the same series as examples/irregular.
static std::string irregular(ulong p) {
	slong n = (p - 1) / 2;
	nmod_poly_t f, g;
	nmod_poly_init2(f, p, n);
	nmod_poly_init(g, p);
	for (ulong k = 2 * n, c = 1; k > 0; c = c * (k * (k - 1) % p) % p, k -= 2)
		nmod_poly_set_coeff_ui(f, k / 2 - 1, c);
	nmod_poly_inv_series(g, f, n);
	std::string text;
	for (slong i = 0; i < n; i++)
		if (nmod_poly_get_coeff_ui(g, i) == 0)
			text += std::to_string(2 * i) + '\n';
	nmod_poly_clear(f);
	nmod_poly_clear(g);
	return text;
}

static void example(const std::string &name) {
	slong n = read_word_list()[0];
	std::string text;
	auto check = [&] { return checksum(text.size(), [&](long i) { return text[i]; }); };
	if (name == "irregular")
		serve([&] { text = irregular(n); }, check);
	fmpz_poly_t values;
	fmpz_poly_init2(values, n + 1);
	if (name == "tau")
		serve([&] { arith_ramanujan_tau_series(values, n + 1), text = table(values->coeffs, 1, n); }, check);
	if (name == "partitions")
		serve([&] { arith_number_of_partitions_vec(values->coeffs, n + 1), text = table(values->coeffs, 0, n); }, check);
}

#include "flint_algebra.h"

static void run(const std::string &operation) {
	if (operation.find(' ') != std::string::npos)
		algebra(operation);
	else if (operation.rfind("nmod_", 0) == 0)
		over_words(operation);
	else if (operation.rfind("example_", 0) == 0)
		example(operation.substr(strlen("example_")));
	else
		over_integers(operation);
}
