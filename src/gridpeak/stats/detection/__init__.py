"""Detects network events and meter faults in an asset's half-hourly demand, using weather, calendar and similar assets.

Sudden edges distinguish a network event from real demand. Load is switched in an instant, at any hour, at one asset,
whereas heat, holidays and lockdowns build over hours or days and move similar assets too.
"""
