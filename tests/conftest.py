import json
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from selector.cli.main import run

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# Callister, Table 8.1, with densities and prices from the built-in table.
FIVE_ALLOYS = """\
name,family,yield_strength [MPa],toughness [MPa*sqrt(m)],density [kg/m^3],price [USD/kg]
4340 tempered 425 C,steel,1420,87.4,7850,1.45
4340 tempered 260 C,steel,1640,50.0,7850,1.45
Ti-6Al-4V,titanium,910,55,4430,49.6
7075-T651,aluminium,495,24,2810,8.79
2024-T3,aluminium,345,44,2780,7.79
"""
# Made up, with every figure that any criterion needs.
ALLOYS = """\
name,family,yield_strength [MPa],ultimate_strength [MPa],toughness [MPa*sqrt(m)],modulus [GPa],density [kg/m^3],"paris_c [m,MPa*sqrt(m)]",paris_m,walker_exponent,elongation [%],kiscc [MPa*sqrt(m)]
strong,steel,1640,1900,50,205,7850,1.35e-10,2.25,,7,14
tough,steel,350,520,140,205,7850,6.9e-12,3,0.6,20,60
light,aluminium,495,560,24,71,2800,2e-11,4,,9,8
"""


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.out, self.err
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture
def cli(capsys):
    """Run the command in this process: cli("rank", "--load", "1kN")."""

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        captured = capsys.readouterr()
        return Run(status, captured.out, captured.err)

    return call


@pytest.fixture(scope="session")
def five_alloys(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "five-alloys.csv"
    path.write_text(FIVE_ALLOYS, encoding="utf-8")
    return path


@pytest.fixture(scope="session")
def alloys(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "alloys.csv"
    path.write_text(ALLOYS, encoding="utf-8")
    return path
