(* Definitions and statements, to be read beside the paper: Khan, Ali, Oztas,
   Kesarwani, "MDS matrices from skew polynomials with automorphisms and
   derivations", arXiv:2602.01383. Theorems.v proves every statement here.

   Notation of Mathematical Components:
     p`_i        coefficient of X^i       size p      deg p + 1; 0 for p = 0
     a%:P        constant polynomial      a *: p      a times each coefficient
     A *m B      matrix product           1%:M        identity matrix
     iter n f    f applied n times        a *+ n      a added n times
     'I_m        {0, ..., m - 1}          n.+1, n.-1  n + 1, n - 1
   {poly F} holds the coefficients, and its own * is the commutative product.
   An {rmorphism F -> F} is any field endomorphism, so any automorphism. *)
From mathcomp Require Import all_ssreflect ssralg fingroup perm finalg poly matrix.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * Definitions *)

Section Definitions.
Context {F : fieldType}.
Implicit Types (a : F) (f g p q r : {poly F}).

(* Definition 4: every square submatrix is nonsingular. *)
Definition MDS m (A : 'M[F]_m) :=
  forall k (rows cols : 'I_k -> 'I_m), injective rows -> injective cols ->
  \det (\matrix_(i, j) A (rows i) (cols j)) != 0.

Definition involutory m (A : 'M[F]_m) := A *m A = 1%:M.

(* Definition 7. *)
Definition weight p := count (fun a => a != 0) p.

Definition monic_of_degree m g := size g = m.+1 /\ g`_m = 1.

(* Definition 11. *)
Definition companion m g : 'M[F]_m :=
  \matrix_(i, j) if i.+1 == m then - g`_j else if i.+1 == j then 1 else 0.

(* Definition 13. *)
Definition hadamard_power s g := \poly_(i < size g) g`_i ^+ s.

(* A_(n-1) ... A_1 A_0. *)
Fixpoint descending_product m (A : nat -> 'M[F]_m) n :=
  if n is k.+1 then A k *m descending_product A k else 1%:M.

Variables (θ δ : F -> F).

Definition derivation :=
  (forall a b, δ (a + b) = δ a + δ b) /\
  (forall a b, δ (a * b) = δ a * b + θ a * δ b).

Definition no_derivation a : F := 0.
Definition inner_derivation β a := β * (θ a - a).

(* Definition 2: X * a = θ(a) X + δ(a), and p * q = Σ p_i (X * (... (X * q))). *)
Definition X_times q := map_poly θ q * 'X + map_poly δ q.
Definition skew_mul p q := \sum_(i < size p) p`_i *: iter i X_times q.

Definition right_divides g f := exists q, f = skew_mul q g.
Definition is_remainder f g r :=
  (size r < size g)%N /\ exists q, f = skew_mul q g + r.

(* Long division. By Proposition_1 it gives the only remainder there is. *)
Definition cancel_leading_term g f :=
  if (size f < size g)%N then f else
  let t := skew_mul 'X^(size f - size g) g in
  f - (lead_coef f / lead_coef t) *: t.
Definition skew_mod f g := iter (size f) (cancel_leading_term g) f.

(* Row i is X^(n+i) mod g. The paper's N_g is the case n = m. *)
Definition remainder_rows m g n : 'M[F]_m :=
  \matrix_(i, j) (skew_mod 'X^(n + i) g)`_j.
Definition N m g := remainder_rows m g m.

(* A^[i]. *)
Definition twist m i (A : 'M[F]_m) := map_mx (iter i θ) A.

(* C_g^[n-1] ... C_g^[1] C_g. *)
Definition companion_product m g n :=
  descending_product (fun i => twist i (companion m g)) n.

(* a^⟨i⟩ and A^⟨i⟩. *)
Definition angle i a := \sum_(k < i.+1) iter (i - k) δ (iter k θ a) *+ 'C(i, k).
Definition angle_mx m i (A : 'M[F]_m) := map_mx (angle i) A.

(* Definition 10. *)
Definition quasi_power m n (M : 'M[F]_m) :=
  descending_product (fun i => angle_mx i M) n.
Definition quasi_MDS m n (M : 'M[F]_m) := MDS (quasi_power n M).

(* Definition 6, with first row h_0, ..., h_(m-1). *)
Fixpoint circulant_entry m (h : nat -> F) i j :=
  if i is k.+1 then
    δ (circulant_entry m h k j) +
    θ (circulant_entry m h k (if j is l.+1 then l else m.-1))
  else h j.
Definition circulant m h : 'M[F]_m := \matrix_(i, j) circulant_entry m h i j.

(* Definition 12. *)
Definition reciprocal m g :=
  \poly_(i < m.+1) (iter m θ g`_(m - i) / iter m θ g`_0).

End Definitions.

(** * The definitions give the paper's ring *)

Definition Skew_ring_laws :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) δ, derivation θ δ ->
  let mul := skew_mul θ δ in
  [/\ associative mul, left_distributive mul +%R, right_distributive mul +%R,
      left_id 1 mul /\ right_id 1 mul &
      [/\ forall a, mul 'X a%:P = θ a *: 'X + (δ a)%:P,
          forall a p, mul a%:P p = a *: p &
          forall p, mul p 'X = p * 'X]].

(* The right remainder exists, is unique, and is skew_mod. *)
Definition Proposition_1 :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) δ, derivation θ δ ->
  forall f g r, g != 0 -> is_remainder θ δ f g r <-> r = skew_mod θ δ f g.

(* β(θ - id) is a derivation, and a finite field has no others. *)
Definition Inner_derivations :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) β,
  derivation θ (inner_derivation θ β).
Definition Finite_field_derivations :=
  forall (F : finFieldType) (θ : {rmorphism F -> F}) δ, derivation θ δ ->
  exists β, forall a, δ a = inner_derivation θ β a.

(** * The theorems *)

Definition Proposition_2 :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) δ, derivation θ δ ->
  (forall a, δ (θ a) = θ (δ a)) ->
  forall m (A : 'M[F]_m) i j,
  angle_mx θ δ j (angle_mx θ δ i A) = angle_mx θ δ (i + j) A.

(* The paper has the direction from right to left. Its matrices are the
   products of Theorem_5_factorization. *)
Definition Theorem_8 :=
  forall (F : fieldType) (θ : {rmorphism F -> F}), 2%N \in [char F] ->
  forall m g t n, monic_of_degree m g ->
  MDS (remainder_rows θ no_derivation m (hadamard_power (2 ^ t) g) n) <->
  MDS (remainder_rows θ no_derivation m g n).

Definition Theorem_5_factorization :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) m g n, monic_of_degree m g ->
  remainder_rows θ no_derivation m g n = companion_product θ m g n.

Definition Theorem_5_involution :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) m g, monic_of_degree m g ->
  (forall a, iter m θ a = a) ->
  involutory (N θ no_derivation m g) <->
  right_divides θ no_derivation g ('X^(2 * m) - 1).

(* The paper's θ has θ^m = id. "g generates an MDS code" is, as in its Section 5:
   g right-divides X^2m - 1, and the multiples of degree below 2m are heavy. *)
Definition Theorem_5 :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) m g, monic_of_degree m g ->
  (forall a, iter m θ a = a) -> right_divides θ no_derivation g ('X^(2 * m) - 1) ->
  (forall f : {poly F}, f != 0 -> right_divides θ no_derivation g f ->
    (size f <= 2 * m)%N -> (weight f > m)%N) ->
  let Ng := N θ no_derivation m g in
  [/\ Ng = companion_product θ m g m, MDS Ng & involutory Ng].

(* Not in the paper, which leaves δ ≠ 0 open. *)
Definition Theorem_5_with_derivation :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) β t g, 2%N \in [char F] ->
  let m := (2 ^ t)%N in let δ := inner_derivation θ β in
  monic_of_degree m g -> (forall a, iter m θ a = a) -> θ β = β ->
  involutory (N θ δ m g) <-> right_divides θ δ g ('X^(2 * m) - 1).

(* The paper has δ = 0, where the matrix is the product of Theorem_5_factorization.
   Its conditions on θ, g(0) and the order of g are not needed. *)
Definition Theorem_6 :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) δ, derivation θ δ ->
  forall m g n, monic_of_degree m g -> (m <= n)%N ->
  MDS (remainder_rows θ δ m g n) <->
  forall f : {poly F}, f != 0 -> right_divides θ δ g f ->
    (forall e, f`_e != 0 -> (e < m)%N || (n <= e < n + m)%N) -> (weight f > m)%N.

(* Theorem 2 and Open Problem 1, repaired by Q ≠ 0 and deg Q < m. *)
Definition Weight_criterion :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) δ, derivation θ δ ->
  forall m (h : nat -> F), let hX := 'X^m - 1 + \poly_(i < m) h i in
  MDS (circulant θ δ m h) <->
  forall Q : {poly F}, Q != 0 -> (size Q <= m)%N ->
    (weight Q + weight (skew_mod θ δ (skew_mul θ δ Q hX) ('X^m - 1)) >= m.+1)%N.

(* By Finite_field_derivations, this δ is any derivation of the paper's fields.
   Neither part needs the paper's δθ = θδ. *)
Definition Theorem_4 :=
  forall (F : fieldType) (θ : {rmorphism F -> F}) δ β,
  (forall a, δ a = inner_derivation θ β a) ->
  forall m n (M : 'M[F]_m),
  let preserves P := quasi_MDS θ δ n (P *m M *m invmx P) <-> quasi_MDS θ δ n M in
  (forall d : 'I_m -> F, (forall i, d i != 0 /\ θ (d i) = d i) ->
    preserves (diag_mx (\row_i d i))) /\
  (forall s : 'S_m, preserves (perm_mx s)).

(* Repaired by reading the reciprocal in the ring of θ', the inverse of θ. *)
Definition Theorem_7_repaired :=
  forall (F : fieldType) (θ θ' : {rmorphism F -> F}), (forall a, θ' (θ a) = a) ->
  forall m g, monic_of_degree m g -> g`_0 != 0 ->
  let Ng := N θ no_derivation m g in
  let Nr := N θ' no_derivation m (reciprocal θ m g) in
  (involutory Nr <-> involutory Ng) /\ (MDS Nr <-> MDS Ng).
