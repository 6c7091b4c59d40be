#include "driver.h"

#include <NTL/ZZX.h>
#include <NTL/version.h>

static std::string version() { return NTL_VERSION; }

static NTL::ZZX read_poly() {
	NTL::ZZX f;
	read_integers([&](long i, mpz_srcptr x) {
		NTL::ZZ c = NTL::ZZFromBytes((const unsigned char *)mpz_limbs_read(x), 8 * mpz_size(x));
		NTL::SetCoeff(f, i, mpz_sgn(x) < 0 ? -c : c);
	});
	return f;
}

static void run(const std::string &operation) {
	NTL::ZZX f = read_poly(), g = read_poly(), h;
	if (operation == "mul")
		serve([&] { NTL::mul(h, f, g); },
		      [&] { return checksum(NTL::deg(h) + 1, [&](long i) { return NTL::rem(h[i], (long)CHECK_PRIME); }); });
}
