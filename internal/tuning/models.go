package tuning

import "github.com/limbfft/limbfft/internal/cpu"

// The program in the directory calibrate prints this file.
var models = [...]Model{
	cpu.Generic: {
		Layer: 1.62, Leaf: 2.18, Cross: 2.8, Truncation: 0.0278, Block: 512,
		Memory: 0.36, Setup: 1.31e+03, Digit: 0.528, Column: 1.73, Word: 2.29,
		WideWord: 0.399, SignedDigit: 0.0236, Coefficient: 42, Residue: 2.16, NegacyclicLayer: 2.28,
		FermatLayer: 1.95, FermatCall: 55.8, SlotLimb: 2.42, WordSlot: 2.35, NussbaumerLayer: 0.478,
		LimbProduct: 0.521, BigPair: 18.8, WordPair: 0.53, WidePair: 0.76, WordSum: 2.2,
		WideSum: 6.77, VectorPair: 0.6, ShortDigit: 0.44, TileCall: 1.08, TileTerm: 56.9,
		ResultWord: 1.17,
	},
	cpu.AVX2: {
		Layer: 0.356, Leaf: 1.2, Cross: 0.43, Truncation: 0.204, Block: 178,
		Memory: 0.413, Setup: 2e+03, Digit: 0.0707, Column: 0.674, Word: 1.01,
		WideWord: 1.84, SignedDigit: 0.0501, Coefficient: 35.4, Residue: 0.628, NegacyclicLayer: 0.651,
		FermatLayer: 0.392, FermatCall: 65.4, SlotLimb: 2.45, WordSlot: 2.86, NussbaumerLayer: 0.103,
		LimbProduct: 0.679, BigPair: 22.5, WordPair: 0.935, WidePair: 1.28, WordSum: 2.28,
		WideSum: 5.44, VectorPair: 0.0662, ShortDigit: 2.78, TileCall: 8.42, TileTerm: 5.77,
		ResultWord: 0.3,
	},
	cpu.AVX512: {
		Layer: 0.0698, Leaf: 0.716, Cross: 0.105, Truncation: 0.137, Block: 61.3,
		Memory: 0.381, Setup: 1.36e+03, Digit: 0.0127, Column: 0.201, Word: 0.339,
		WideWord: 0.00862, SignedDigit: 0.0358, Coefficient: 24.5, Residue: 0.219, NegacyclicLayer: 0.146,
		FermatLayer: 0.321, FermatCall: 44.4, SlotLimb: 1.75, WordSlot: 1.74, NussbaumerLayer: 0.111,
		LimbProduct: 0.54, BigPair: 15.6, WordPair: 0.594, WidePair: 0.758, WordSum: 1.85,
		WideSum: 5.86, VectorPair: 0.0383, ShortDigit: 1.5, TileCall: 9.41, TileTerm: 2.16,
		ResultWord: 0.534,
	},
}
