#include "driver.h"

static std::string version() { return gmp_version; }

static uint64_t residue(mpz_srcptr x) { return mpz_fdiv_ui(x, CHECK_PRIME); }

// Sets z to a polynomial of non-negative coefficients at 2^(64·slot).
static void pack(mpz_t z, const std::vector<__mpz_struct> &f, size_t slot) {
	mp_limb_t *limbs = mpz_limbs_write(z, f.size() * slot);
	mpn_zero(limbs, f.size() * slot);
	for (size_t i = 0; i < f.size(); i++)
		mpn_copyi(limbs + i * slot, mpz_limbs_read(&f[i]), mpz_size(&f[i]));
	mpz_limbs_finish(z, f.size() * slot);
}

static void run(const std::string &operation) {
	std::vector<__mpz_struct> f, g;
	size_t slot = 1;
	for (auto list : {&f, &g}) {
		size_t longest = 0;
		read_integers([&](long, mpz_srcptr x) {
			mpz_init_set(&list->emplace_back(), x);
			longest = std::max(longest, mpz_size(x));
		});
		slot += longest;
	}
	mpz_t x, y, z;
	mpz_inits(x, y, z, NULL);
	if (operation == "mpz_mul")
		serve([&] { mpz_mul(z, &f[0], &g[0]); }, [&] { return residue(z); });
	if (operation == "mpz_tdiv_qr")
		serve([&] { mpz_tdiv_qr(x, y, &f[0], &g[0]); },
		      [&] { return checksum(2, [&](long i) { return residue(i == 0 ? x : y); }); });
	if (operation == "mpz_pow_ui")
		serve([&] { mpz_pow_ui(z, &f[0], mpz_get_ui(&g[0])); }, [&] { return residue(z); });
	if (operation == "mpz_powm")
		serve([&] { mpz_powm(z, &f[0], &g[0], &g[1]); }, [&] { return residue(z); });
	if (operation == "mpz_sqrt")
		serve([&] { mpz_sqrt(z, &f[0]); }, [&] { return residue(z); });
	if (operation == "mpz_gcd")
		serve([&] { mpz_gcd(z, &f[0], &g[0]); }, [&] { return residue(z); });
	if (operation == "mpz_gcdext")
		serve([&] { mpz_gcdext(z, x, y, &f[0], &g[0]); }, [&] { return residue(x); });
	if (operation == "mpz_bin_uiui")
		serve([&] { mpz_bin_uiui(z, mpz_get_ui(&f[0]), mpz_get_ui(&g[0])); }, [&] { return residue(z); });
	if (operation == "mpz_fac_ui")
		serve([&] { mpz_fac_ui(z, mpz_get_ui(&f[0])); }, [&] { return residue(z); });
	if (operation == "kronecker") { // only the integer product is timed
		pack(x, f, slot);
		pack(y, g, slot);
		serve([&] { mpz_mul(z, x, y); }, [&] {
			return checksum(f.size() + g.size() - 1, [&](long i) {
				long size = std::min<long>(slot, mpz_size(z) - i * slot);
				return size > 0 ? mpn_mod_1(mpz_limbs_read(z) + i * slot, size, CHECK_PRIME) : 0;
			});
		});
	}
	char *text = mpz_get_str(NULL, 10, &f[0]);
	if (operation == "mpz_get_str")
		serve([&] { mpz_get_str(text, 10, &f[0]); },
		      [&] { return checksum(strlen(text), [&](long i) { return text[i]; }); });
	if (operation == "mpz_set_str")
		serve([&] { mpz_set_str(z, text, 10); }, [&] { return residue(z); });
}
