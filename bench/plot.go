package main

import (
	"fmt"
	"image/color"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

func init() {
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	plotter.DefaultFont = plot.DefaultFont
}

func savePlot(t *table, dir string) error {
	p, err := t.plot(t)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return p.Save(22*vg.Centimeter, 13*vg.Centimeter, filepath.Join(dir, t.name+".svg"))
}

// lineColors stay apart for colour-blind readers.
var lineColors = []color.RGBA{
	{213, 94, 0, 255}, {0, 114, 178, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
	{90, 90, 90, 255}, {86, 180, 233, 255}, {230, 159, 0, 255}, {0, 0, 0, 255},
}

// logTicks marks the powers of base, with a label from format.
func logTicks(base float64, format func(float64) string) plot.Ticker {
	return plot.TickerFunc(func(low, high float64) (ticks []plot.Tick) {
		for e := math.Floor(math.Log(low) / math.Log(base)); math.Pow(base, e) <= high; e++ {
			ticks = append(ticks, plot.Tick{Value: math.Pow(base, e), Label: format(math.Pow(base, e))})
			for k := 2.0; k < base; k++ {
				ticks = append(ticks, plot.Tick{Value: k * math.Pow(base, e)})
			}
		}
		return ticks
	})
}

func formatCount(x float64) string {
	for _, unit := range []struct {
		size   float64
		suffix string
	}{{1e9, "G"}, {1e6, "M"}, {1e3, "k"}} {
		if x >= unit.size && math.Mod(x, unit.size/10) == 0 {
			return fmt.Sprint(x/unit.size, unit.suffix)
		}
	}
	return fmt.Sprintf("%.0f", x)
}

// curves plots each column's time against x, whose ticks are powers of base.
func curves(xLabel string, base float64) func(*table) (*plot.Plot, error) {
	return func(t *table) (*plot.Plot, error) {
		p := plot.New()
		p.Title.Text, p.X.Label.Text, p.Y.Label.Text = t.title, xLabel, "time (lower is better)"
		p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
		p.X.Tick.Marker, p.Y.Tick.Marker = logTicks(base, formatCount), logTicks(10, formatSeconds)
		grid := plotter.NewGrid()
		grid.Vertical.Color, grid.Horizontal.Color = color.Gray{225}, color.Gray{225}
		p.Add(grid)
		for i, column := range t.columns {
			var points plotter.XYs
			for _, r := range t.rows {
				if seconds := r.seconds[column]; seconds > 0 {
					points = append(points, plotter.XY{X: r.x, Y: seconds})
				}
			}
			line, err := plotter.NewLine(points)
			if err != nil {
				return nil, err
			}
			line.Color, line.Width = lineColors[i%len(lineColors)], 1.3
			if i == 0 {
				line.Width = 2.5
			}
			p.Add(line)
			p.Legend.Add(t.heading(column), line)
		}
		// The curves rise to the right, so the legend gets room below them.
		p.Y.Min /= 2
		p.Legend.XOffs, p.Legend.Padding = -10, 2
		return p, nil
	}
}

// ratioGrid is the ratios of a table whose rows lie on a grid.
type ratioGrid struct {
	xs, ys []float64
	ratios map[[2]float64]float64
}

func (g ratioGrid) Dims() (c, r int) { return len(g.xs), len(g.ys) }
func (g ratioGrid) X(c int) float64  { return float64(c) }
func (g ratioGrid) Y(r int) float64  { return float64(r) }

func (g ratioGrid) Z(c, r int) float64 {
	if ratio := g.ratios[[2]float64{g.xs[c], g.ys[r]}]; ratio > 0 {
		return math.Log2(ratio)
	}
	return math.NaN()
}

// ratioPalette runs from red through white, at a ratio of 1, to blue.
type ratioPalette struct{}

func (ratioPalette) Colors() (colors []color.Color) {
	for i := -32; i <= 32; i++ {
		if fade := uint8(255 - 5*max(i, -i)); i < 0 {
			colors = append(colors, color.RGBA{255, fade, fade, 255})
		} else {
			colors = append(colors, color.RGBA{fade, 127 + fade/2, 255, 255})
		}
	}
	return colors
}

// heatMap plots the ratio of the second column over the rows' x and y.
func heatMap(xLabel, yLabel string) func(*table) (*plot.Plot, error) {
	return func(t *table) (*plot.Plot, error) {
		column := t.columns[min(1, len(t.columns)-1)]
		g := ratioGrid{ratios: map[[2]float64]float64{}}
		xs, ys := map[float64]bool{}, map[float64]bool{}
		for _, r := range t.rows {
			xs[r.x], ys[r.y], g.ratios[[2]float64{r.x, r.y}] = true, true, t.ratio(r, column)
		}
		g.xs, g.ys = slices.Sorted(maps.Keys(xs)), slices.Sorted(maps.Keys(ys))

		p := plot.New()
		p.Title.Text = fmt.Sprintf("%s\ntime of %s over that of %s", t.title, t.heading(column), t.columns[0])
		p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
		heat, colors := plotter.NewHeatMap(g, ratioPalette{}), ratioPalette{}.Colors()
		heat.Min, heat.Max, heat.NaN = -3, 3, color.Gray{235}
		heat.Underflow, heat.Overflow = colors[0], colors[len(colors)-1]
		var cells plotter.XYLabels
		for c := range g.xs {
			for r := range g.ys {
				if z := g.Z(c, r); !math.IsNaN(z) {
					cells.XYs = append(cells.XYs, plotter.XY{X: g.X(c), Y: g.Y(r)})
					cells.Labels = append(cells.Labels, fmt.Sprintf("%.1f×", math.Exp2(z)))
				}
			}
		}
		labels, err := plotter.NewLabels(cells)
		if err != nil {
			return nil, err
		}
		for i := range labels.TextStyle {
			labels.TextStyle[i].XAlign, labels.TextStyle[i].YAlign = text.XCenter, text.YCenter
		}
		p.Add(heat, labels)
		names := func(values []float64) (names []string) {
			for _, v := range values {
				names = append(names, formatCount(v))
			}
			return names
		}
		p.NominalX(names(g.xs)...)
		p.NominalY(names(g.ys)...)
		return p, nil
	}
}
