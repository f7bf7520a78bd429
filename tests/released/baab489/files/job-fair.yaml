version: 1
name: Pairs at a job fair
description: "Students talk only to recruiters, recruiters to anyone, and a late mentor to one of the staff."
problem: matching
expression:
  subst:
    M1:
      union: [student1, student2, student3, student4, student5]
    M2: {join: [recruiter1, recruiter2, recruiter3]}
    M3: {join: [staff1, staff2]}
    staff3: staff3
    mentor: mentor
  edges: [[M1, M2], [M2, M3], [M2, staff3], [M3, staff3], [staff3, mentor]]
