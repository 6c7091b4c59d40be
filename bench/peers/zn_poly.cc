#include "driver.h"

#include <zn_poly/zn_poly.h>

static std::string version() { return zn_poly_version_string(); }

static void run(const std::string &operation) {
	zn_mod_t modulus;
	zn_mod_init(modulus, read_word_list()[0]);
	auto f = read_word_list(), g = read_word_list();
	if (f.size() < g.size())
		f.swap(g);
	std::vector<unsigned long> h(f.size() + g.size() - 1);
	if (operation == "zn_array_mul")
		serve([&] { zn_array_mul(h.data(), f.data(), f.size(), g.data(), g.size(), modulus); },
		      [&] { return checksum(h.size(), [&](long i) { return h[i]; }); });
}
