version: 1
expression: {union: []}
