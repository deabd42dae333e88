Creator "a test"
graph [
  directed 0
  node [ id 1 label "&#201;rable" graphics [ x 1.0 y 2.0 ] ]
  node [ id 2 label "Fig" value 7 ]
  node [ id 3 label "Red Oak" ]
  node [ id 4 label "Yew" ]
  # Newman's files call the weight "value"
  edge [ source 1 target 2 value 2.5 ]
  edge [ source 2 target 3 value 1250 ]
  edge [ source 3 target 1 value 0.1 ]
  edge [ source 4 target 2 value -3 ]
]
