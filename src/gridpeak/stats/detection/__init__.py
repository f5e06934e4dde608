"""Finds what is not real demand in an asset's half-hours, by what weather, calendar and similar assets imply.

A network event is told from real demand by its edges. Load is switched in an instant, at any hour, at one asset;
heat, holidays and lockdowns build over hours or days, and move similar assets too.
"""
