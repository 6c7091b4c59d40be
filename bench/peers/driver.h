// What the drivers of the C libraries share. A driver reads one problem from
// standard input, and then answers commands, all in 64-bit words:
//
//	n > 0   do the operation n times, and reply with the nanoseconds
//	0       reply with the checksum of the result
//
// A problem is a sequence of lists. A list of words is its length and the
// words. A list of integers is its length and then, for each, its number of
// limbs, negated if it is negative, and the limbs.
#include <gmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <functional>
#include <string>
#include <vector>

static void read_words(void *words, size_t n) {
	if (fread(words, 8, n, stdin) != n)
		exit(0);
}

static int64_t read_word() {
	int64_t word;
	read_words(&word, 1);
	return word;
}

static std::vector<unsigned long> read_word_list() {
	std::vector<unsigned long> words(read_word());
	read_words(words.data(), words.size());
	return words;
}

// Calls put with each integer of a list.
static void read_integers(std::function<void(long, mpz_srcptr)> put) {
	mpz_t x;
	mpz_init(x);
	for (long i = 0, n = read_word(); i < n; i++) {
		int64_t size = read_word();
		read_words(mpz_limbs_write(x, labs(size) + 1), labs(size));
		mpz_limbs_finish(x, size);
		put(i, x);
	}
	mpz_clear(x);
}

// The checksum of a list is its value at 3^20, modulo 2^61 - 1.
static const uint64_t CHECK_PRIME = (1ull << 61) - 1, CHECK_POINT = 3486784401;

static uint64_t checksum(long n, std::function<uint64_t(long)> coefficient) {
	uint64_t sum = 0;
	while (n-- > 0)
		sum = ((unsigned __int128)sum * CHECK_POINT + coefficient(n)) % CHECK_PRIME;
	return sum;
}

static uint64_t now() {
	timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1000000000ull + t.tv_nsec;
}

[[noreturn]] static void serve(std::function<void()> operation, std::function<uint64_t()> check) {
	// A library may print its errors, which must not pass for replies.
	FILE *replies = fdopen(dup(STDOUT_FILENO), "w");
	dup2(STDERR_FILENO, STDOUT_FILENO);
	for (;;) {
		int64_t n = read_word();
		uint64_t start = now();
		for (int64_t i = 0; i < n; i++)
			operation();
		uint64_t reply = n > 0 ? now() - start : check();
		fwrite(&reply, 8, 1, replies);
		fflush(replies);
	}
}

// Each driver defines these. run returns only if it lacks the operation.
static std::string version();
static void run(const std::string &operation);

int main(int argc, char **argv) {
	if (argc < 2)
		return puts(version().c_str()) < 0;
#ifdef __GLIBC__
	// Keep freed memory, or page faults take much of the library's time.
	mallopt(M_MMAP_MAX, 0);
	mallopt(M_TRIM_THRESHOLD, -1);
#endif
	run(argv[1]);
	fprintf(stderr, "unknown operation %s\n", argv[1]);
	return 2;
}
