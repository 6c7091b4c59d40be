// FLINT's side of package poly. Each operation takes two polynomials, or lists. Its name is
// that of the ring and then its own, and the checksum of a division is that of q plus that of r.
#if __FLINT_RELEASE >= 30400
#include <flint/gr.h>
#include <flint/gr_poly.h>
#include <flint/gr_vec.h>

extern "C" int gr_ctx_init_mpn_mod(gr_ctx_t, const fmpz_t); // its header is not valid C++
#endif

static const ulong QUOTIENT_EXPONENT = 0x9e3779b1;

static void algebra_over_z(const std::string &operation) {
	fmpz_poly_t f, g, h, r;
	read_poly(f), read_poly(g), fmpz_poly_init(h), fmpz_poly_init(r);
	auto check = [&] { return checksum(h->coeffs, h->length) + checksum(r->coeffs, r->length); };
	if (operation == "quorem")
		serve([&] { fmpz_poly_divrem(h, r, f, g); }, check);
	if (operation == "gcd")
		serve([&] { fmpz_poly_gcd(h, f, g); }, check);
	if (operation == "shift")
		serve([&] { fmpz_poly_taylor_shift(h, f, g->coeffs); }, check);
}

static void algebra_over_words(const std::string &operation) {
	ulong m = read_word_list()[0];
	nmod_poly_t f, g, h, r;
	read_poly(f, m), read_poly(g, m), nmod_poly_init2(h, m, g->length), nmod_poly_init(r, m);
	auto sum = [](nmod_poly_t p) { return checksum(p->length, [&](long i) { return p->coeffs[i]; }); };
	auto check = [&] { return sum(h) + sum(r); };
	if (operation == "quorem")
		serve([&] { nmod_poly_divrem(h, r, f, g); }, check);
	if (operation == "gcd")
		serve([&] { nmod_poly_gcd(h, f, g); }, check);
	if (operation == "eval")
		serve([&] { nmod_poly_evaluate_nmod_vec(h->coeffs, f, g->coeffs, h->length = g->length); }, check);
	if (operation == "interpolate")
		serve([&] { nmod_poly_interpolate_nmod_vec(h, g->coeffs, f->coeffs, g->length); }, check);
	if (operation == "exp")
		serve([&] { nmod_poly_exp_series(h, f, f->length); }, check);
	nmod_poly_t inverse;
	nmod_poly_init(inverse, m);
	nmod_poly_reverse(inverse, g, g->length);
	nmod_poly_inv_series(inverse, inverse, g->length);
	if (operation == "pow")
		serve([&] { nmod_poly_powmod_ui_binexp_preinv(h, f, QUOTIENT_EXPONENT, g, inverse); }, check);
}

#if __FLINT_RELEASE >= 30400
static void succeed(int status) {
	if (status != GR_SUCCESS)
		abort();
}

// The generic rings have algorithms, and a form for moduli of a few limbs, that the others lack.
static void algebra_over_generic(const std::string &kind, const std::string &operation) {
	fmpz_poly_t given[3]; // the modulus, and the operands
	for (auto p : given)
		read_poly(p);
	gr_ctx_t ring;
	if (kind == "nmod")
		succeed(gr_ctx_init_nmod(ring, fmpz_get_ui(given[0]->coeffs)));
	else if (kind == "mpn")
		succeed(gr_ctx_init_mpn_mod(ring, given[0]->coeffs));
	else
		gr_ctx_init_fmpz_mod(ring, given[0]->coeffs);
	succeed(gr_ctx_set_is_field(ring, T_TRUE));
	gr_poly_t f, g, h, r, inverse;
	for (auto p : {f, g, h, r, inverse})
		gr_poly_init(p, ring);
	succeed(gr_poly_set_fmpz_poly(f, given[1], ring) | gr_poly_set_fmpz_poly(g, given[2], ring));
	fmpz_t c;
	fmpz_init_set_ui(c, QUOTIENT_EXPONENT);
	auto sum = [&](gr_srcptr list, slong n) {
		fmpz_t x = {0};
		return checksum(n, [&](long i) { return succeed(gr_get_fmpz(x, GR_ENTRY(list, i, ring->sizeof_elem), ring)), fmpz_fdiv_ui(x, CHECK_PRIME); });
	};
	gr_vec_t values, points = {{g->coeffs, g->alloc, g->length}}, heights = {{f->coeffs, f->alloc, f->length}};
	gr_vec_init(values, 0, ring);
	auto check = [&] { return sum(h->coeffs, h->length) + sum(r->coeffs, r->length) + sum(values->entries, values->length); };
	if (operation == "quorem")
		serve([&] { succeed(gr_poly_divrem(h, r, f, g, ring)); }, check);
	if (operation == "gcd")
		serve([&] { succeed(gr_poly_gcd(h, f, g, ring)); }, check);
	if (operation == "eval")
		serve([&] { succeed(gr_poly_evaluate_vec_fast(values, f, points, ring)); }, check);
	if (operation == "interpolate")
		serve([&] { succeed(gr_poly_interpolate_fast(h, points, heights, ring)); }, check);
	if (operation == "exp")
		serve([&] { succeed(gr_poly_exp_series(h, f, f->length, ring)); }, check);
	succeed(gr_poly_reverse(inverse, g, g->length, ring));
	succeed(gr_poly_inv_series(inverse, inverse, g->length, ring));
	if (operation == "pow")
		serve([&] { succeed(gr_poly_powmod_fmpz_sliding_preinv(h, f, c, 0, g, inverse, ring)); }, check);
}
#else
static void algebra_over_generic(const std::string &, const std::string &) { fputs("this needs FLINT 3.4\n", stderr); }
#endif

static void algebra(const std::string &name) {
	std::string ring = name.substr(0, name.find(' ')), operation = name.substr(ring.size() + 1);
	if (ring == "z")
		algebra_over_z(operation);
	else if (ring == "words")
		algebra_over_words(operation);
	else
		algebra_over_generic(ring, operation);
}
