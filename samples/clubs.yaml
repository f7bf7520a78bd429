# A pattern that is given by groups: two keys are adjacent if some group holds both. Its edges are
# never listed, so a group may be as large as you like. Ann, Bob and Cy meet two by two in three
# different clubs, which makes a triangle that lies in no club. A table of who is in which group
# becomes such an expression with --groups.
name: Who meets whom in four clubs
description: Two people are adjacent if they share a club. The altos are only in the choir, so they share one key.
expression:
  subst:
    Ann: Ann
    Bob: Bob
    Cy: Cy
    Di: Di
    altos: {clique: 3, prefix: alto}
  groups:
    choir: [Ann, Bob, altos]
    chess: [Bob, Cy]
    rowing: [Ann, Cy]
    poetry: [Cy, Di]
