package tuning

import "github.com/limbfft/limbfft/internal/base/cpu"

// The program in the directory calibrate prints this file.
var models = [...]Model{
	cpu.Generic: {
		Layer: 1.62, Leaf: 2.18, Cross: 2.8, Truncation: 0.0278, Block: 512,
		Memory: 0.36, Setup: 1.31e+03, Digit: 0.528, Column: 1.73, Word: 2.29,
		WideWord: 0.399, SignedDigit: 0.0236, Coefficient: 42, Residue: 2.16, NegacyclicLayer: 2.28,
		FermatLayer: 1.95, FermatCall: 55.8, SlotSetup: 500, Slot: 42, SlotLimb: 2.42,
		WordSlot: 2.35, NussbaumerLayer: 0.478, LimbProduct: 0.521, BigPair: 18.8, WordPair: 0.53,
		WidePair: 0.76, WordSum: 2.2, WideSum: 6.77, VectorPair: 0.6, ShortSum: 42,
		ShortDigit: 0.44, TileCall: 1.08, TileTerm: 56.9, Call: 500, ResultWord: 1.17,
	},
	cpu.AVX2: {
		Layer: 0.404, Leaf: 1.35, Cross: 0.502, Truncation: 0.212, Block: 213,
		Memory: 0.326, Setup: 1.33e+03, Digit: 0.069, Column: 0.56, Word: 0.508,
		WideWord: 1.57, SignedDigit: 0.0691, Coefficient: 31.4, Residue: 0.667, NegacyclicLayer: 0.646,
		FermatLayer: 0.415, FermatCall: 91.4, SlotSetup: 711, Slot: 44.3, SlotLimb: 0.851,
		WordSlot: 1.95, NussbaumerLayer: 0.11, LimbProduct: 0.67, BigPair: 28.4, WordPair: 0.935,
		WidePair: 0.699, WordSum: 1.9, WideSum: 4.25, VectorPair: 0.0613, ShortSum: 28.1,
		ShortDigit: 1.55, TileCall: 10.6, TileTerm: 6.37, Call: 717, ResultWord: 0.279,
	},
	cpu.AVX512: {
		Layer: 0.0698, Leaf: 0.716, Cross: 0.105, Truncation: 0.137, Block: 61.3,
		Memory: 0.381, Setup: 1.36e+03, Digit: 0.0127, Column: 0.201, Word: 0.339,
		WideWord: 0.00862, SignedDigit: 0.0358, Coefficient: 24.5, Residue: 0.219, NegacyclicLayer: 0.146,
		FermatLayer: 0.321, FermatCall: 44.4, SlotSetup: 680, Slot: 24.5, SlotLimb: 1.75,
		WordSlot: 1.74, NussbaumerLayer: 0.111, LimbProduct: 0.54, BigPair: 15.6, WordPair: 0.594,
		WidePair: 0.758, WordSum: 1.85, WideSum: 5.86, VectorPair: 0.0383, ShortSum: 24.5,
		ShortDigit: 1.5, TileCall: 9.41, TileTerm: 2.16, Call: 340, ResultWord: 0.534,
	},
}
