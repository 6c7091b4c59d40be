package tuning

import "github.com/limbfft/limbfft/internal/cpu"

// The program in the directory calibrate prints this file.
var models = [...]Model{
	cpu.Generic: {
		Layer: 1.69, Leaf: 2.93, Cross: 3.01, Truncation: 0.0277, Block: 669,
		Memory: 0.279, Setup: 1.18e+03, Digit: 0.317, Column: 1.81, Word: 1.63,
		WideWord: 0.497, SignedDigit: 0.0778, Coefficient: 31.3, Residue: 2.8, NegacyclicLayer: 2.34,
		FermatLayer: 2.01, FermatCall: 62.5, SlotLimb: 3.11, WordSlot: 1.87, NussbaumerLayer: 0.568,
		LimbProduct: 0.529, BigPair: 16.4, WordPair: 0.551, WidePair: 1.01, WordSum: 1.68,
		VectorPair: 0.6, ShortDigit: 0.4, TileCall: 100, TileTerm: 50, ResultWord: 1.37,
	},
	cpu.AVX2: {
		Layer: 0.355, Leaf: 1.04, Cross: 0.348, Truncation: 0.162, Block: 280,
		Memory: 0.351, Setup: 1.3e+03, Digit: 0.132, Column: 0.334, Word: 0.197,
		WideWord: 8.01, SignedDigit: 0.119, Coefficient: 23.1, Residue: 0.52, NegacyclicLayer: 0.487,
		FermatLayer: 0.349, FermatCall: 44.9, SlotLimb: 2.41, WordSlot: 1.65, NussbaumerLayer: 0.212,
		LimbProduct: 0.544, BigPair: 16.5, WordPair: 0.56, WidePair: 1.02, WordSum: 1.2,
		VectorPair: 0.04, ShortDigit: 0.4, TileCall: 8, TileTerm: 4.5, ResultWord: 0.86,
	},
	cpu.AVX512: {
		Layer: 0.0875, Leaf: 0.803, Cross: 0.133, Truncation: 0.166, Block: 125,
		Memory: 0.362, Setup: 1.37e+03, Digit: 0.014, Column: 0.167, Word: 0.187,
		WideWord: 0.00907, SignedDigit: 0.136, Coefficient: 24.3, Residue: 0.25, NegacyclicLayer: 0.128,
		FermatLayer: 0.415, FermatCall: 44.1, SlotLimb: 1.9, WordSlot: 1.73, NussbaumerLayer: 0.174,
		LimbProduct: 0.543, BigPair: 16.1, WordPair: 0.56, WidePair: 1.01, WordSum: 1.31,
		VectorPair: 0.035, ShortDigit: 0.4, TileCall: 6, TileTerm: 2.3, ResultWord: 0.677,
	},
}
