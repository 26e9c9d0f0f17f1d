Creator "yFiles"
graph [ directed 1 node [ id 0 label "01" ] node [ id 1 label "1" ]
edge [ source 0 target 1 weight 2 graphics [ sourceArrow "standard" ] ] ]
