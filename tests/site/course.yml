name: Monte Carlo <b> & *stars*
name_zh: 统计计算
lecturer: The lecturer
term: Spring 2027
withheld: [3.4, 1.6.1]
