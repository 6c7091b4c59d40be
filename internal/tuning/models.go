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
		Layer: 0.396, Leaf: 1.23, Cross: 0.372, Truncation: 0.2, Block: 149,
		Memory: 0.391, Setup: 1.97e+03, Digit: 0.0708, Column: 0.628, Word: 0.84,
		WideWord: 1.81, SignedDigit: 0.0533, Coefficient: 34.3, Residue: 0.562, NegacyclicLayer: 0.665,
		FermatLayer: 0.393, FermatCall: 63.4, SlotLimb: 2.35, WordSlot: 2.54, NussbaumerLayer: 0.107,
		LimbProduct: 0.683, BigPair: 19.7, WordPair: 0.865, WidePair: 1.34, WordSum: 2.19,
		WideSum: 6.26, VectorPair: 0.066, ShortDigit: 2.29, TileCall: 7.52, TileTerm: 6.05,
		ResultWord: 0.295,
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
