"""The recommended forecast: one simulation of every half-hour, whose level and doubt are learnt from hindcasts.

Each season is modelled apart. A record is a grid of years by days by local half-hours, without 29 February.
"""
