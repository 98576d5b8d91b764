// Formulas over one small sheet, `Data`, whose header is in row 1.

export const dataLines = [
  "id,item,region,qty,price,sold,paid,flow",
  "1,Apple,North,12,1.25,2024-01-31,true,-1000",
  "2,banana,South,7,0.5,2024-02-29,false,150",
  "3,Cherry,North,30,4.75,2024-03-15,true,200",
  "4,Date palm,East,,9.99,2024-05-01,true,250",
  "5,Elder,South,7,2.4,2024-07-04,false,300",
  "6,Fig,North,18,3.1,2024-09-30,true,120",
  "7,Grape,West,25,2.4,2024-12-25,true,180",
  "8,Guava,East,3,6,2025-01-01,false,90",
];

export const names = {
  Ids: "=Data!$A$2:$A$9",
  Items: "=Data!$B$2:$B$9",
  Regions: "=Data!$C$2:$C$9",
  Qty: "=Data!$D$2:$D$9",
  Price: "=Data!$E$2:$E$9",
  Sold: "=Data!$F$2:$F$9",
  Flows: "=Data!$H$2:$H$9",
  Grid: "=Data!$A$2:$H$9",
  Blank: "=Data!$D$5",
  Tax: "=0.19",
  Revenue: "=SUMPRODUCT(Qty,Price)",
};

/** Two or more spaces part the formulas of a line. */
export const formulas = String.raw`
  1+2*3  (1+2)*3  -2^2  2^3^2  2^-2  50%*8  10/4  7-2-1  1/0  "a"&1.5&"b"  "3"+4  "a"+1  1&2+3
  1=1  1<>1  "a"="A"  "a"<"B"  2>=3  2<=2  0.1+0.2=0.3  Blank=0  Blank=""  Blank+1  Blank&"x"
  Revenue*(1+Tax)  SUM(Data!D:D)  SUM(Data!A2:E2 Data!D1:E9)  SUM(Data!D2:INDEX(Qty,3))
  SUM((Data!D2,Data!D7:D9))  SUM(Data:Data!E2:E3)  SUM(Data[qty])  SUM(Data[[qty]:[price]])
  SUM(Data[total])  INDEX(Data[total],3)  SUM(Qty*Price)  MAX(IF(Regions="North",Price))
  SUM(LEN(Items))  SUM({1,2}*{10;20})  SUM(COUNTIF(Regions,{"North","East"}))  SUM(--(Qty>10))

  ABS(-2.5)  ACOS(0.3)  ACOSH(2)  ASIN(-0.3)  ASINH(2)  ATAN(2)  ATAN2(-1,2)  ATANH(0.5)
  CEILING(2.31,0.25)  CEILING(-2.5,2)  CEILING(-2.5,-2)  CEILING.MATH(6.2)  CEILING.MATH(-5.5,2,1)
  COMBIN(10,3)  COMBIN(52,5)  COS(1)  COSH(1)  DEGREES(1)  EVEN(1.5)  EVEN(-3)  EXP(2)  FACT(10)
  FACT(0)  FLOOR(2.7,0.5)  FLOOR(-2.5,2)  FLOOR(-2.5,-2)  FLOOR.MATH(-5.5)  FLOOR.MATH(-5.5,2,1)
  GCD(24,36,60)  GCD(Data!D2,Data!D4)  INT(-2.5)  INT(2.9)  LCM(4,6,10)  LN(10)  LOG(1000)  LOG(8,2)
  LOG(10,3)  LOG10(0.01)  MOD(10,3)  MOD(-10,3)  MOD(10,-3)  MOD(5.5,2)  MOD(1,0)  MROUND(10,3)
  MROUND(-7.5,-5)  ODD(2)  ODD(-1.2)  ODD(0)  PERMUT(6,3)  PI()  POWER(2,0.5)  POWER(-2,3)
  QUOTIENT(-7,2)  RADIANS(30)  ROUND(2.5,0)  ROUND(-1.005,2)  ROUND(1250,-2)  ROUND(2.675,2)
  ROUNDDOWN(-3.79,1)  ROUNDUP(3.201,2)  ROUNDUP(-31,-1)  SIGN(-3)  SIN(1)  SINH(1)  SQRT(2)  TAN(1)
  TANH(1)  TRUNC(-8.9)  TRUNC(3.14159,3)

  AVERAGE(Qty)  AVERAGE(Qty,100)  AVERAGE(Items)  AVERAGEA(Data!C2:D4)  AVERAGEIF(Qty,">7")
  AVERAGEIF(Regions,"East",Qty)  AVERAGEIFS(Price,Regions,"North",Qty,"<20")  COUNT(Data!A1:F9)
  COUNT(1,"x",Qty)  COUNTA(Grid)  COUNTBLANK(Qty)  COUNTIF(Qty,7)  COUNTIF(Qty,"<>7")
  COUNTIF(Items,"g*")  COUNTIF(Items,"?????")  COUNTIF(Items,"*a")  COUNTIF(Items,">d")
  COUNTIF(Qty,"")  COUNTIF(Qty,"<>")  COUNTIF(Sold,">="&DATE(2024,7,4))
  COUNTIFS(Regions,"<>North",Price,">2")  MAX(Price)  MAX(Items)  MAXA(Data!C2,-4)
  MAXIFS(Price,Regions,"South")  MAXIFS(Price,Regions,"none")  MIN(Qty,5)  MINA(Data!C2:D3)
  MINIFS(Qty,Regions,"North",Price,">2")  PRODUCT(Qty)  SUM(Qty,Price,1)  SUM(Items)
  SUBTOTAL(1,Qty)  SUBTOTAL(2,Qty)  SUBTOTAL(3,Items)  SUBTOTAL(4,Qty)  SUBTOTAL(5,Qty)
  SUBTOTAL(6,Ids)  SUBTOTAL(7,Qty)  SUBTOTAL(8,Qty)  SUBTOTAL(109,Qty,Ids)  SUBTOTAL(10,Qty)
  SUBTOTAL(11,Qty)  SUMIF(Qty,">10")  SUMIF(Regions,"north",Qty)  SUMIF(Price,2.4,Qty)
  SUMIFS(Qty,Regions,"*th",Sold,"<"&DATE(2024,6,1))  SUMPRODUCT(Qty,Price)
  SUMPRODUCT((Regions="North")*(Qty>12)*Price)  SUMSQ(Qty)

  AVEDEV(Price)  CORREL(Qty,Price)  COVAR(Ids,Price)  COVARIANCE.P(Qty,Price)  COVARIANCE.S(Qty,Price)
  DEVSQ(Qty)  FORECAST(9,Price,Ids)  FORECAST.LINEAR(0.5,Qty,Price)  GEOMEAN(Price)  HARMEAN(Price)
  INTERCEPT(Price,Ids)  LARGE(Qty,2)  MEDIAN(Qty)  MEDIAN(Price)  MODE(Qty)  MODE.SNGL(Price)
  NORM.DIST(42,40,1.5,TRUE)  NORM.DIST(42,40,1.5,FALSE)  NORM.INV(0.9,40,1.5)  NORM.S.DIST(-1.3,TRUE)
  NORM.S.INV(0.025)  PEARSON(Ids,Price)  PERCENTILE(Price,0.3)  PERCENTILE.EXC(Price,0.3)
  PERCENTILE.INC(Qty,1)  QUARTILE(Price,1)  QUARTILE.EXC(Price,3)  QUARTILE.INC(Qty,3)  RANK(7,Qty)
  RANK.AVG(7,Qty)  RANK.EQ(18,Qty,1)  RSQ(Price,Ids)  SLOPE(Qty,Ids)  SMALL(Price,3)  STDEV(Qty)
  STDEV.P(Price)  STDEV.S(Price)  STDEVP(Qty)  VAR(Qty)  VAR.P(Price)  VAR.S(Price)  VARP(Qty)  VAR(1)

  AND(1,2>1)  AND(Data!G2:G9)  CHOOSE(2,"a","b")  SUM(CHOOSE(2,Ids,Qty))  FALSE()  IF(1>2,"y","n")
  IF(0,1)  IF(Data!G2,Data!B2,1/0)  IFERROR(1/0,"none")  IFERROR(5,0)  IFNA(NA(),2)  IFNA(1/0,2)
  IFS(1>2,"a",2>1,"b")  IFS(1>2,"a")  NOT(0)  OR(0,Data!G3)  OR(Data!G2:G9)  SWITCH(2,1,"a",2,"b")
  SWITCH("x","y",1,9)  TRUE()  XOR(1,1,1)

  ERROR.TYPE(1/0)  ERROR.TYPE(NA())  ISBLANK(Blank)  ISBLANK("")  ISERR(NA())  ISERR(1/0)  ISERROR(NA())
  ISEVEN(-2.5)  ISLOGICAL(1>2)  ISNA(MATCH(99,Ids,0))  ISNONTEXT(Blank)  ISNUMBER(Data!F2)
  ISNUMBER("1")  ISODD(3)  ISREF(Qty)  ISREF(1)  ISTEXT(Data!B2)  N(Data!B2)  N(Data!E2)  NA()
  TYPE("a")  TYPE(1/0)  TYPE(Data!A2)

  CHAR(65)  CLEAN("a"&CHAR(9)&"b")  CODE("abc")  CONCAT(Data!A2:C3,"!")  CONCATENATE("a",1,"b")
  DOLLAR(1234.567)  DOLLAR(1234.567,-2)  EXACT("a","A")  FIND("a","Banana",3)  FIND("A","banana")
  FIXED(1234.567,1)  FIXED(-1234.567,0,TRUE)  HYPERLINK("#Data!A1","top")  LEFT("Größe",3)  LEFT(123)
  LEN("Größe")  LOWER("ÀB")  MID("abcdef",3,2)  MID("abc",9,2)  NUMBERVALUE("1.234,5",",",".")
  PROPER("o'neil VAN-der 2nd")  REPLACE("abcdef",2,3,"X")  REPT("ab",3)  RIGHT("abcdef",2)
  RIGHT("ab",9)  SEARCH("N","banana",4)  SEARCH("c?e*y","A Cherry")  SUBSTITUTE("a-b-c","-","+")
  SUBSTITUTE("a-b-c","-","",2)  T(Data!B2)  T(1)  TEXT(1234.5,"#,##0.00")  TEXT(0.256,"0.0%")
  TEXT(Data!F3,"dddd d mmm yyyy")  TEXT(0.75,"h:mm AM/PM")  TEXT(7,"000")  TEXT(12345,"0.00E+00")
  TEXT(-5,"0;(0)")  TEXTJOIN(", ",TRUE,Qty)  TEXTJOIN("-",FALSE,Data!C4:D5)  TRIM(" a "&" b ")
  TEXTJOIN("/",TRUE,IF(Qty>20,Items,""))  UNICHAR(8364)  UNICODE("€")  UPPER("àb")  VALUE("1,200.5")
  VALUE("15%")  VALUE("2024-03-01")

  DATE(2024,2,29)  DATE(2024,14,0)  DATE(2024,-1,45)  DATEDIF(Data!F2,Data!F9,"M")
  DATEDIF(DATE(1980,7,5),Data!F6,"Y")  DATEDIF(Data!F2,Data!F9,"D")  DATEDIF(Data!F4,Data!F9,"MD")
  DATEDIF(DATE(2020,9,9),Data!F6,"YM")  DATEDIF(DATE(2021,3,9),Data!F7,"YD")  DATEVALUE("2024-03-01")
  DAY(Data!F3)  DAYS(Data!F9,Data!F2)  DAYS360(Data!F2,Data!F7)  DAYS360(Data!F3,DATE(2024,8,31))
  DAYS360(Data!F4,DATE(2024,8,31))  DAYS360(Data!F4,DATE(2024,8,31),TRUE)  EDATE(Data!F2,1)
  EDATE(Data!F3,-12)  EOMONTH(Data!F4,-1)  HOUR(45000.7)  ISOWEEKNUM(DATE(2021,1,3))
  ISOWEEKNUM(DATE(2024,12,30))  MINUTE(45000.7123)  MONTH(Data!F8)  NETWORKDAYS(Data!F2,Data!F9)
  NETWORKDAYS(Data!F2,Data!F9,Sold)  NETWORKDAYS(DATE(2024,3,17),DATE(2024,3,2))  SECOND(45000.7123)
  AND(NOW()>DATE(2024,1,1),NOW()<DATE(2200,1,1))  MOD(TODAY(),1)+(TODAY()>DATE(2024,1,1))
  TIME(13,75,30)  TIMEVALUE("18:30")  WEEKDAY(Data!F3)  WEEKDAY(Data!F3,2)  WEEKDAY(Data!F3,3)
  WEEKDAY(Data!F3,15)  WEEKNUM(Data!F4)  WEEKNUM(DATE(2023,1,8),2)  WEEKNUM(DATE(2023,1,1),21)
  WORKDAY(Data!F2,30)  WORKDAY(Data!F2,100,Sold)  WORKDAY(DATE(2024,3,17),-11,Sold)
  WORKDAY(DATE(2024,3,16),1)  YEAR(Data!F9)  YEARFRAC(Data!F3,Data!F9)  YEARFRAC(Data!F2,Data!F9,1)
  YEARFRAC(DATE(2019,5,5),Data!F9,1)  YEARFRAC(Data!F2,Data!F9,2)  YEARFRAC(Data!F9,Data!F2,3)
  YEARFRAC(Data!F2,Data!F9,4)

  ADDRESS(2,28)  ADDRESS(2,3,2)  ADDRESS(2,3,4,FALSE)  COLUMN()  COLUMN(Data!E2)  COLUMNS(Grid)
  HLOOKUP("price",Data!A1:H9,4,FALSE)  HLOOKUP(2.5,{1,2,3;"a","b","c"},2)  INDEX(Grid,3,2)
  INDEX(Items,8)  SUM(INDEX(Grid,0,4))  INDEX({1,2;3,4},2,1)  INDEX(Data!A1:H1,3)  LOOKUP(4.5,Ids,Items)
  LOOKUP(3,Data!A2:C9)  LOOKUP(0,Ids)  MATCH("fig",Items,0)  MATCH("G*",Items,0)  MATCH(5.5,Ids)
  MATCH(3,{9,5,2},-1)  MATCH(1,(Regions="South")*(Price>1),0)  OFFSET(Data!A1,2,1)
  SUM(OFFSET(Data!D1,1,0,3,2))  ROW()  ROW(Data!B7)  SUM(ROW(Ids))  ROWS(Grid)
  INDEX(TRANSPOSE(Grid),2,3)  VLOOKUP(6,Grid,2,FALSE)  VLOOKUP(6.9,Grid,5)  VLOOKUP(99,Grid,2,FALSE)
  VLOOKUP("elder",Data!B:E,4,0)  VLOOKUP("Ch",Data!B2:E9,2,TRUE)  VLOOKUP(4,Grid,4,FALSE)+1

  DDB(2400,300,10,1)  DDB(2400,300,10,10)  DDB(2400,300,10,3,1.5)  EFFECT(0.05,12)  FV(0.005,120,-100)
  FV(0.06,10,-200,-500,1)  FV(0,10,-200)  IPMT(0.005,7,120,20000)  IPMT(0.1,3,5,8000,0,1)
  IPMT(0.1,1,5,8000,0,1)  IRR(Flows)  IRR({-100,20,30},-0.2)  NOMINAL(0.05,4)  NPER(0.01,-100,1000)
  NPER(0,-100,1000)  NPER(0.01,-100,-1000,10000,1)  NPV(0.08,Flows)  NPV(0.1,-100,60,70)
  PMT(0.004,360,250000)  PMT(0,10,1000)  PMT(0.05,10,0,5000,1)  PPMT(0.005,7,120,20000)
  PV(0.005,240,500)  PV(0.05,10,-100,-1000,1)  PV(0,10,-100)  RATE(48,-200,8000)
  RATE(360,-1300,250000)  RATE(10,0,-100,200)  SLN(30000,7500,10)  SYD(30000,7500,10,2)
  XIRR(Flows,Sold)  XNPV(0.09,Flows,Sold)`
  .trim()
  .split(/\s{2,}/);

/** Functions that LibreOffice 7.4 lacks, each with a formula of older ones that means the same. */
export const equivalents: [newer: string, older: string][] = [
  ['XLOOKUP("fig",Items,Price)', 'INDEX(Price,MATCH("fig",Items,0))'],
  ['XLOOKUP("kiwi",Items,Price,"none")', 'IFNA(INDEX(Price,MATCH("kiwi",Items,0)),"none")'],
  ["XLOOKUP(4.5,Ids,Items,,-1)", "LOOKUP(4.5,Ids,Items)"],
  ["XLOOKUP(13,Qty,Items,,1)", 'INDEX(Items,MATCH(MINIFS(Qty,Qty,">=13"),Qty,0))'],
  ['XLOOKUP("North",Regions,Items,,0,-1)', 'INDEX(Items,MAX(IF(Regions="North",Ids)))'],
  ['XLOOKUP("qty",Data!A1:H1,Data!A4:H4)', 'HLOOKUP("qty",Data!A1:H4,4,FALSE)'],
  ['XMATCH("g*",Items,2)', 'MATCH("g*",Items,0)'],
  ["XMATCH(6.5,Ids,-1,2)", "MATCH(6.5,Ids,1)"],
  ["XMATCH(99,Ids)", "MATCH(99,Ids,0)"],
  ["LET(net,SUM(Qty),gross,net*(1+Tax),gross-net)", "SUM(Qty)*(1+Tax)-SUM(Qty)"],
  ['SUM(FILTER(Qty,Regions="North"))', 'SUMIF(Regions,"North",Qty)'],
  ['TEXTJOIN("/",TRUE,FILTER(Items,Price>4))', 'TEXTJOIN("/",TRUE,IF(Price>4,Items,""))'],
  ["INDEX(SORT(Price),3)", "SMALL(Price,3)"],
  ["INDEX(SORT(Grid,5,-1),2,2)", "INDEX(Items,MATCH(LARGE(Price,2),Price,0))"],
  ["COUNTA(UNIQUE(Regions))", "SUMPRODUCT(1/COUNTIF(Regions,Regions))"],
  ["SUM(UNIQUE(Price,FALSE,TRUE))", "SUMPRODUCT((COUNTIF(Price,Price)=1)*Price)"],
  ['TEXTBEFORE(Data!B5," ")', 'LEFT(Data!B5,FIND(" ",Data!B5)-1)'],
  ['TEXTBEFORE("a-b-c","-",2)', 'LEFT("a-b-c",FIND("-","a-b-c",FIND("-","a-b-c")+1)-1)'],
  ['TEXTAFTER(Data!B5,"E",1,1)', 'MID(Data!B5,SEARCH("E",Data!B5)+1,99)'],
  ['TEXTAFTER("a-b-c","-",-1)', 'TRIM(RIGHT(SUBSTITUTE("a-b-c","-",REPT(" ",9)),9))'],
];
