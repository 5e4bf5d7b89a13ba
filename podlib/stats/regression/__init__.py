"""POD curves with more terms than one straight line: a predictor, or the square of size.

`fitting` has the model, and `section` the curve that it gives at one level or value of the predictor.
`curves` gives that curve its bounds, with the simulations of `calibration`. `diagnostics` tests the model.
"""
