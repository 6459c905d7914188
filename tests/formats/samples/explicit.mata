@NFA-explicit
%Alphabet-enum a b "é"
%Epsilon e
%Initial p
%Final !p & !r
p a p
p é r # a comment
r e p
p b \
  q
