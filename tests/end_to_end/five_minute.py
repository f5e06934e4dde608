"""What the tests of the five-minute forecast share."""

from helpers import Results, gridpeak

FORECAST = "from marts.predispatch_forecast order by all"


def predispatch(folder, *arguments, status=0):
    said = gridpeak("predispatch", folder, "--direct", *arguments, status=status)
    return Results(folder, said, "predispatch")
