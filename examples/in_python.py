# A grammar inside a Python string is checked in place, and
# Parse Sentence works on the sentence below. Nothing is run.
import nltk

grammar = nltk.CFG.fromstring("""
    # example: Ada writes programs
    S  -> NP VP
    VP -> V NP
    NP -> 'Ada' | 'programs' | 'notes'
    V  -> 'writes'
""")

sentence = "Ada writes notes"
for tree in nltk.ChartParser(grammar).parse(sentence.split()):
    print(tree)
