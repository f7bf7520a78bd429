# Maximum matching: as many pairs as can talk at once. The students outnumber the recruiters,
# so the recruiters stop talking to each other. When the mentor arrives, an augmenting path
# makes room for one more pair. The barrier is the proof that no arrangement does better.
name: Pairs at a job fair
description: Students talk only to recruiters, recruiters to anyone, and a late mentor to one of the staff.
problem: matching
expression:
  inc: mentor
  neighbors: [staff3]
  of:
    subst:
      students: {independent: 5, prefix: student}
      recruiters: {clique: 3, prefix: recruiter}
      staff: {clique: 3, prefix: staff}
    edges: [[students, recruiters], [recruiters, staff]]
