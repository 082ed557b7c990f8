#const n = 20.
composite(I*J) :- I = 2..n, J = 2..n, I*J <= n.
prime(N) :- N = 2..n, not composite(N).
fib(0,0). fib(1,1).
fib(N+2,A+B) :- fib(N,A), fib(N+1,B), N+2 <= n.
factorial(0,1).
factorial(N+1,F*(N+1)) :- factorial(N,F), N < 10.
collatz(27).
collatz(N/2) :- collatz(N), N\2 = 0.
collatz(3*N+1) :- collatz(N), N\2 = 1, N > 1.
peak(M) :- M = #max{ N : collatz(N) }.
gcd(A,B,A) :- A = 1..6, B = A.
gcd(A,B,G) :- gcd(A-B,B,G), A = 1..6, B = 1..6, A > B.
gcd(A,B,G) :- gcd(B,A,G).
countdown(5).
countdown(N-1) :- countdown(N), N > 0.
