"""Replays: a run recorded step by step, and the web page that shows it.

`probes` wraps the evaluator's closures and tells `recorder` what happens. That keeps the steps,
`boxes` the blocks and calls, and `memory` the values. `model` is what they fill in, and `page`
joins it to the JavaScript in `viewer`. `replays` is the way in.
"""
