package tuning

import "github.com/limbfft/limbfft/internal/cpu"

// The program in the directory calibrate prints this file.
var models = [...]Model{
	cpu.Generic: {
		Layer: 1.38, Leaf: 9.84, Cross: 2.69, Truncation: 0.0276, Block: 302,
		Memory: 0.19, Setup: 1.25e+03, Digit: 1.03, Column: 1.06, Word: 0.807,
		WideWord: 0.483, SignedDigit: 0.775, Coefficient: 32.2, Residue: 0.697, NegacyclicLayer: 2.13,
		FermatLayer: 2.03, FermatCall: 60.7, SlotLimb: 1.75, WordSlot: 2.25, NussbaumerLayer: 0.423,
		LimbProduct: 0.534, BigPair: 14, WordPair: 0.33, WidePair: 1.01, WordSum: 2, ResultWord: 1,
	},
	cpu.AVX2: {
		Layer: 0.339, Leaf: 1.53, Cross: 0.412, Truncation: 0.119, Block: 263,
		Memory: 0.259, Setup: 1.32e+03, Digit: 0.381, Column: 0.174, Word: 0.271,
		WideWord: 6.84, SignedDigit: 0.231, Coefficient: 29.9, Residue: 1.46, NegacyclicLayer: 0.504,
		FermatLayer: 0.246, FermatCall: 54.2, SlotLimb: 1.41, WordSlot: 1.88, NussbaumerLayer: 0.151,
		LimbProduct: 0.536, BigPair: 14.4, WordPair: 0.33, WidePair: 1.01, WordSum: 1.7, ResultWord: 1,
	},
	cpu.AVX512: {
		Layer: 0.141, Leaf: 0.373, Cross: 0.0847, Truncation: 0.254, Block: 252,
		Memory: 0.419, Setup: 1.38e+03, Digit: 0.0887, Column: 0.0732, Word: 0.16,
		WideWord: 0.00932, SignedDigit: 0.176, Coefficient: 27.5, Residue: 1.73, NegacyclicLayer: 0.12,
		FermatLayer: 0.399, FermatCall: 45.2, SlotLimb: 1.62, WordSlot: 1.85, NussbaumerLayer: 0.21,
		LimbProduct: 0.537, BigPair: 13.8, WordPair: 0.324, WidePair: 0.993, WordSum: 1.7, ResultWord: 1,
	},
}
