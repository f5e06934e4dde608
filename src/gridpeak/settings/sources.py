"""The services that `gridpeak fetch` may contact. One that is not listed is never contacted."""

from datetime import date
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from gridpeak.settings.section import Section


def _web_address(text: str) -> str:
    parts = urlsplit(text)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.username or parts.query or parts.port == 0:
        raise ValueError("write it as https://host/path, and give any key in the environment")
    return text.rstrip("/")


Address = Annotated[str, AfterValidator(_web_address)]
Latitude = Annotated[float, Field(ge=-90, le=90)]
Longitude = Annotated[float, Field(ge=-180, le=180)]
MarketRegion = Annotated[Literal["NSW1", "QLD1", "SA1", "TAS1", "VIC1"], BeforeValidator(lambda one: str(one).upper())]


class Source(Section):
    url: Address
    retries: int = Field(default=3, ge=0, le=10)
    """How many times a request is made again after a fault that may pass."""
    retry_seconds: float = Field(default=1, ge=0)
    """The first wait. Each is twice the one before, unless the service asks for longer."""
    max_minutes: float = Field(default=30, gt=0)
    """A fetch stops after this long, and the next one carries on."""
    max_file_mb: float = Field(default=200, gt=0)
    """A larger reply is refused."""


class Nemweb(Source):
    """AEMO's five-minute dispatch, and its estimates of rooftop PV."""

    url: Address = "https://nemweb.com.au"
    """The site, or a mirror of it."""
    since: date | None = None
    """The first day wanted. Unset: 45 days of dispatch, and as much rooftop PV as the weekly archives hold."""
    dispatch: bool = True
    """Whether to fetch dispatch."""
    rooftop_pv: bool = True
    """Whether to fetch rooftop PV."""


class PriceAndDemand(Source):
    """AEMO's monthly files of each market region's demand, which become an asset named for the region."""

    url: Address = "https://www.aemo.com.au/aemo/data/nem/priceanddemand"
    """The folder of the files."""
    since: date | None = None
    """The first day wanted. Unset: ten years."""
    regions: list[MarketRegion] = Field(default=[])
    """The market regions. Unset: the workspace's own."""


class WeatherSource(Source):
    since: date | None = None
    """The first day wanted. Unset: thirty years."""
    latitude: Latitude | None = None
    """Where the weather is wanted. With no place or station, it is the region's own place."""
    longitude: Longitude | None = None
    """The same place, in degrees east."""
    places: list[tuple[Latitude, Longitude]] = Field(default=[])
    """Further places, each as [latitude, longitude]."""

    @model_validator(mode="after")
    def _with_both_coordinates(self) -> Self:
        if (self.latitude is None) != (self.longitude is None):
            raise ValueError("give both latitude and longitude")
        return self

    @property
    def all_places(self) -> list[tuple[float, float]]:
        first = [] if self.latitude is None or self.longitude is None else [(self.latitude, self.longitude)]
        return list(dict.fromkeys([*first, *self.places]))


class Silo(WeatherSource):
    """Daily Australian weather from the Queensland Government. It needs your email address in SILO_EMAIL."""

    url: Address = "https://www.longpaddock.qld.gov.au/cgi-bin/silo"
    """The folder of the service's scripts."""
    stations: list[Annotated[int, Field(ge=1, le=999_999)]] = Field(default=[])
    """The Bureau's numbers of stations."""


class OpenMeteo(WeatherSource):
    """Hourly weather anywhere. Commercial use needs a key, in OPEN_METEO_API_KEY."""

    url: Address = "https://archive-api.open-meteo.com/v1/archive"
    """The archive's address. With a key, the default is that for customers."""


class Sources(Section):
    nemweb: Nemweb | None = None
    price_and_demand: PriceAndDemand | None = None
    silo: Silo | None = None
    open_meteo: OpenMeteo | None = None

    @model_validator(mode="before")
    @classmethod
    def _named_alone(cls, given: Any) -> Any:
        """A source that is named with nothing after it has its defaults."""
        if isinstance(given, list):
            given = dict.fromkeys(map(str, given))
        return {name: {} if own is None else own for name, own in given.items()} if isinstance(given, dict) else given


SOURCES: dict[str, type[Source]] = {
    "nemweb": Nemweb,
    "price_and_demand": PriceAndDemand,
    "silo": Silo,
    "open_meteo": OpenMeteo,
}
