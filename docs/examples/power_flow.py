"""Finds the transformers that a year of gridpeak's traces overloads, with pandapower.

    python power_flow.py TRACES transformers.csv

Each row of transformers.csv is a zone substation, fed from one 132 kV bus.
"""

import sys
from pathlib import Path

import pandapower as pp
import pandas as pd

traces, transformers = Path(sys.argv[1]), pd.read_csv(sys.argv[2], index_col="asset_id")
mw, mvar = (
    pd.read_csv(traces / name, index_col="interval_end")[transformers.index]
    for name in ("demand_mw.csv", "reactive_mvar.csv")
)

network = pp.create_empty_network()
grid = pp.create_bus(network, vn_kv=132)
pp.create_ext_grid(network, grid, vm_pu=1.03)
for asset, row in transformers.iterrows():
    bus = pp.create_bus(network, vn_kv=11)
    pp.create_load(network, bus, p_mw=0, name=asset)
    pp.create_transformer_from_parameters(
        network, grid, bus, row.rating_mva, 132, 11, vkr_percent=0.4, vk_percent=12, pfe_kw=0, i0_percent=0, name=asset
    )

# A power flow of each substation's five heaviest half-hours is enough to find its worst.
apparent = (mw**2 + mvar**2) ** 0.5
loadings = {}
for moment in sorted({moment for asset in apparent for moment in apparent[asset].nlargest(5).index}):
    network.load["p_mw"], network.load["q_mvar"] = mw.loc[moment].to_numpy(), mvar.loc[moment].to_numpy()
    pp.runpp(network, numba=False)
    loadings[moment] = network.res_trafo["loading_percent"].set_axis(transformers.index)

for asset, loading in pd.DataFrame(loadings).iterrows():
    verdict = "OVERLOADED" if loading.max() > 100 else "within its rating"
    print(f"{asset}: {loading.max():.0f}% at {loading.idxmax()}, {verdict}")
