@NFA-bits
%Initial p
%Final q
p (a & !b) p
p b | \false q
