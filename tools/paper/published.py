"""The figures that Adhi, Santosa and Siswanto print, under the names of hpso's algorithms."""

TABLE_10_METHODS = ("neh", "pso", "3-opt", "tabu", "genetic", "hpso")
TABLE_10 = {
    "V1": (6738.00, 6324.57, 6526.80, 6521.67, 6423.17, 6324.53),
    "V2": (5030.00, 4888.13, 4908.83, 4998.30, 4934.80, 4878.00),
    "V3": (4237.00, 3953.13, 3982.80, 4149.73, 4001.57, 3912.00),
    "V4": (3893.00, 3688.53, 3711.87, 3939.00, 3791.27, 3553.00),
}

TABLE_7_SEQUENCE = ("7", "6", "3", "2", "5", "8", "9", "10", "4")
TABLE_7_STRATEGY = "S2"
TABLE_7_DISTANCE = 1107.71
# Per trip: the compartments, then what each port accepts.
TABLE_7_TRIPS = (
    ("A100 B100 C100", "7: A30 B30 C60; 6: A70 B50 C30; 3: B20 C10"),
    ("A100 C100 D100", "3: A80 D10; 2: A10 C70; 5: D50; 8: A10 C30 D40"),
    ("B100 A100 C100", "5: B20; 8: B40 C30; 9: A60 B40 C60; 10: A40 C10"),
    ("A30 B40 C40", "10: A30 B40 C40"),
    ("D40", "4: D40"),
)

# The paper calls these C22 to C76. The keys are the TSPLIB instances that they appear to be.
TABLE_1_METHODS = ("pso", "neh", "neh-pso", "hpso")
TABLE_1 = {
    "eil22": (481.32, 460.04, 401.54, 395.11),
    "eil23": (724.02, 643.57, 612.76, 604.84),
    "eil30": (718.27, 613.48, 520.81, 517.02),
    "eil33": (1106.16, 904.50, 871.04, 858.03),
    "eil51": (1135.25, 646.49, 591.64, 569.87),
    "eilA76": (2152.86, 1081.11, 982.96, 913.74),
}
