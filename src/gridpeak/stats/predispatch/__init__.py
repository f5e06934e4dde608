"""The adaptive five-minute forecast.

An anchor is the last interval whose demand is known, and a lead is a number of intervals after it. Everything is
worked out a day at a time from earlier days and earlier intervals, so a run is the same whatever came after it.
"""
