"""The flags that choose some of the lessons."""

import argparse


def add_choice(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lessons",
        action="append",
        default=[],
        dest="only",
        metavar="LIST",
        help="only these, as in 1,1b,2; or all",
    )
    parser.add_argument(
        "--route",
        action="append",
        default=[],
        metavar="WORD",
        help="only one of lesson 0's routes, by a word of its name, such as pension",
    )
