// More types than a builder keeps in a table of its own.

export interface Step1 {
  name1: string;
  next: Step2;
}

export interface Step2 {
  name2: string;
  next: Step3;
}

export interface Step3 {
  name3: string;
  next: Step4;
}

export interface Step4 {
  name4: string;
  next: Step5;
}

export interface Step5 {
  name5: string;
  next: Step6;
}

export interface Step6 {
  name6: string;
  next: Step7;
}

export interface Step7 {
  name7: string;
  next: Step8;
}

export interface Step8 {
  name8: string;
  next: Step9;
}

export interface Step9 {
  name9: string;
  next: Step10;
}

export interface Step10 {
  name10: string;
  next: Step11;
}

export interface Step11 {
  name11: string;
  next: Step12;
}

export interface Step12 {
  name12: string;
  next: Step13;
}

export interface Step13 {
  name13: string;
  next: Step14;
}

export interface Step14 {
  name14: string;
  next?: Step1;
}
