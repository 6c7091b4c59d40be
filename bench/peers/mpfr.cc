#include "driver.h"

#include <mpfr.h>

static std::string version() { return mpfr_get_version(); }

// The operands are two integers of one length, which is also the precision of the result.
static void run(const std::string &operation) {
	mpfr_t x, y, z;
	for (mpfr_ptr operand : {x, y})
		read_integers([&](long, mpz_srcptr m) {
			mpfr_init2(operand, mpz_sizeinbase(m, 2));
			mpfr_set_z(operand, m, MPFR_RNDN);
		});
	mpfr_init2(z, mpfr_get_prec(x));

	auto check = [&] {
		mpz_t mantissa;
		mpz_init(mantissa);
		mpfr_get_z_2exp(mantissa, z);
		return mpz_fdiv_ui(mantissa, CHECK_PRIME);
	};
	if (operation == "mul")
		serve([&] { mpfr_mul(z, x, y, MPFR_RNDN); }, check);
	if (operation == "quo")
		serve([&] { mpfr_div(z, x, y, MPFR_RNDN); }, check);
	if (operation == "sqrt")
		serve([&] { mpfr_sqrt(z, x, MPFR_RNDN); }, check);
}
