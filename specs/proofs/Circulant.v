(* Theorem 2 and Open Problem 1. Row i of the δθ-circulant is X^i * h mod
   X^m - 1, so by left linearity the matrix sends Q to Q * h mod X^m - 1.
   No two-sided ideal is needed. *)
From mathcomp Require Import mxpoly.
From SkewMDS Require Import Prelude Derivation SkewRing Remainder Mds Weight.

Section Circulant.
Variables (F : fieldType) (θ : {rmorphism F -> F}) (δ : F -> F) (n : nat) (h : nat -> F).
Hypothesis der : derivation θ δ.
Local Notation m := n.+1.
Local Notation "p ** q" := (skew_mul θ δ p q) (at level 40).
Let g : {poly F} := 'X^m - 1.
Local Notation rem f := (skew_mod θ δ f g).
Let hX := g + \poly_(j < m) h j.
Let row_poly i := \poly_(j < m) circulant_entry θ δ m h i j.

Let size_g : size g = m.+1. Proof. exact: size_Xn_sub_1. Qed.
Let g0 : g != 0. Proof. by rewrite -size_poly_gt0 size_g. Qed.

(* The term that X pushes up to X^m comes back as a constant. *)
Lemma next_row i :
  'X ** row_poly i = (θ (circulant_entry θ δ m h i n))%:P ** g + row_poly i.+1.
Proof.
apply/polyP=> j; rewrite smulXl smulCl coef_X_times // coefD coefZ coefB coefXn coef1.
case: j => [|j]; rewrite !coef_poly /=.
  by rewrite sub0r mulrN1 add0r addrCA addNr addr0.
rewrite subr0 !ltnS eqSS; case: ltngtP => [_|_|->].
- by rewrite mulr0 add0r addrC.
- by rewrite mulr0 rmorph0 (delta0 der).
- by rewrite mulr1 (delta0 der).
Qed.

Lemma circulant_row i : rem ('X^i ** hX) = row_poly i.
Proof.
have small k : (size (row_poly k) < size g)%N by rewrite size_g ltnS size_poly.
elim: i => [|i IH]; first by rewrite smul1l /hX -{1}(smul1l θ δ g) (mod_eq θ δ g0 _ (small 0%N)).
by rewrite smulXnl /= -smulXnl -smulXl -mod_smul // IH next_row mod_eq.
Qed.

Lemma circulant_action (Q : {poly F}) : (size Q <= m)%N ->
  poly_rV Q *m circulant θ δ m h = poly_rV (rem (Q ** hX)).
Proof.
move=> fits; apply/rowP=> j; rewrite !mxE (coef_mod_smul θ δ g0 _ _ fits).
by apply: eq_bigr => i _; rewrite !mxE circulant_row coef_poly ltn_ord.
Qed.

Lemma circulant_weights (Q : {poly F}) : (size Q <= m)%N ->
  (weight Q + weight (rem (Q ** hX)) =
   wt (poly_rV Q : 'rV_m) + wt (poly_rV Q *m circulant θ δ m h))%N.
Proof.
by move=> fits; rewrite circulant_action // -!weight_wt // -ltnS -size_g size_mod.
Qed.

End Circulant.

Lemma weight_criterion : Weight_criterion.
Proof.
move=> F θ δ der [|n] h hX.
  split=> [_ Q|_]; first by rewrite size_poly_leq0 => /negPf ->.
  by apply: weights_MDS => v; rewrite thinmx0 eqxx.
split=> [mds Q Q0 fits|heavy].
  by rewrite circulant_weights //; apply: MDS_weights; rewrite ?poly_rV_eq0.
apply: weights_MDS => v v0; rewrite -[v]rVpolyK -circulant_weights ?size_poly //.
by apply: heavy; rewrite ?size_poly // -(@poly_rV_eq0 _ n.+1) ?size_poly ?rVpolyK.
Qed.
